using Aeroelastic.Solvers;
using Aeroelastic.Solvers.Model;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Tests.Analyses;

public sealed class SolverOptionTests
{
    // More panels than one block of the LU factors holds.
    private static readonly AssemblyModel Wing = Wings.Goland(chordwise: 12);

    [Theory]
    [InlineData(Ask.Lattice, FlutterMethod.Pk)]
    [InlineData(Ask.Strip, FlutterMethod.StateSpace)]
    public void NeitherThreadsNorBackEndChangeTheAnswer(string theory, FlutterMethod method)
    {
        var analysis = Ask.Flutter(theory, 100, 200) with { Method = method, Modes = 4, Points = 11 };
        var (one, two, managed) = (Wing.Run(analysis), Wing.Run(analysis, new() { Threads = 2 }), Wing.Run(analysis, new() { Threads = 1, ManagedOnly = true }));
        static double Speed(AnalysisResult result) => ((FlutterSummary)result.Summary).Flutter!.Speed;
        Near.Equal(Speed(one), Speed(two), 1e-10);
        Near.Equal(Speed(one), Speed(managed), 1e-6);
        Assert.Equal((Solver.Backend, "managed", 2), (one.Provenance.Backend, managed.Provenance.Backend, two.Provenance.Threads));
    }

    [Theory]
    [InlineData(0.01, 1)]
    [InlineData(0.2, 2)]
    [InlineData(0.6, 1)]
    public void CancellingStopsTheSolveWhereItIs(double fraction, int threads)
    {
        using var source = new CancellationTokenSource();
        int reportsAfterCancelling = 0;
        var listener = new Listener(progress =>
        {
            reportsAfterCancelling += source.IsCancellationRequested ? 1 : 0;
            if (progress.Fraction >= fraction)
            {
                source.Cancel();
            }
        });
        var request = new AnalysisRequest { Model = Wing, Analysis = Ask.Flutter(Ask.Lattice, 100, 200) };
        Assert.ThrowsAny<OperationCanceledException>(() => Solver.Solve(request, new() { Threads = threads, Progress = listener }, source.Token));
        Assert.Equal(0, reportsAfterCancelling);
    }

    [Fact]
    public void ProgressRisesToOne()
    {
        List<double> fractions = [];
        Wing.Run(Ask.Flutter(Ask.Strip, 100, 200), new() { Progress = new Listener(progress => fractions.Add(progress.Fraction)) });
        Assert.Equal(fractions.Order(), fractions);
        Assert.Equal(1, fractions[^1]);
    }

    // Progress<T> posts its reports to run later; this runs them in place.
    private sealed class Listener(Action<SolveProgress> onReport) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => onReport(value);
    }
}
