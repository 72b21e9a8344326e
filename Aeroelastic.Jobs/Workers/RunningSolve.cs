using System.Text.Json;
using Aeroelastic.Solvers;
using Aeroelastic.Solvers.Formats;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Jobs.Workers;

/// <summary>A solve on a thread of its own, which leaves the worker's thread free to keep the lease.</summary>
internal sealed class RunningSolve : IProgress<SolveProgress>, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();
    private readonly Lock gate = new();
    private SolveProgress progress = new(0, "starting");

    public RunningSolve(byte[] requestJson, SolverOptions options)
    {
        var token = cancellation.Token;
        Outcome = Task.Factory.StartNew(
            () => Solve(requestJson, options with { Progress = this }, token), token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public Task<(byte[] ResultJson, double Seconds)> Outcome { get; }

    public SolveProgress Progress
    {
        get
        {
            lock (gate)
            {
                return progress;
            }
        }
    }

    public void Report(SolveProgress value)
    {
        lock (gate)
        {
            progress = value;
        }
    }

    /// <summary>Whether the solve ended, in any way, within the time.</summary>
    public bool EndsWithin(TimeSpan time) => Task.WaitAny([Outcome], time) == 0;

    /// <summary>Cancels the solve and waits for it, so that the worker's next job has the cores to itself.</summary>
    public void Dispose()
    {
        cancellation.Cancel();
        if (EndsWithin(TimeSpan.FromMinutes(10)))
        {
            cancellation.Dispose();
        }
    }

    private static (byte[] ResultJson, double Seconds) Solve(byte[] requestJson, SolverOptions options, CancellationToken cancellation)
    {
        var request = JsonSerializer.Deserialize<AnalysisRequest>(requestJson, JsonFormat.Options)!;
        var result = Solver.Solve(request, options, cancellation);
        return (JsonSerializer.SerializeToUtf8Bytes(result, JsonFormat.Options), result.Provenance.SolveSeconds);
    }
}
