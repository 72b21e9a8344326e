using Aeroelastic.Jobs.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Aeroelastic.Jobs.Workers;

/// <summary>Finds the jobs that a crash left behind: running with no worker, or queued with no place in the queue.</summary>
internal sealed partial class Sweeper(IStore store, Attempts attempts, JobQueue queue, Settings settings, ILogger<Sweeper> logger) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        // No worker of this process has begun, so in a store of its own every running job is an orphan already.
        Sweep(store.IsShared ? settings.LeaseSeconds : 0);
        return base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);

        // The timer is stopped rather than cancelled: a host that failed to start would log the cancellation as a crash.
        using var stop = stoppingToken.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                Sweep(settings.LeaseSeconds);
            }
            catch (Exception error)
            {
                LogFailed(error.Message);
            }
        }
    }

    private void Sweep(int leaseSeconds)
    {
        var lost = attempts.EndSilent(leaseSeconds);
        lost.ForEach(attempt => LogLost(attempt.JobId, attempt.Number));

        // While the queue holds anything, a queued row may simply be waiting its turn.
        foreach (var jobId in queue.IsEmpty ? QueuedJobs() : lost.Select(attempt => attempt.JobId))
        {
            queue.Offer(jobId);
        }
    }

    private List<Guid> QueuedJobs()
    {
        using var database = store.Connect();
        return [.. database.Jobs.Where(job => job.Status == JobStatus.Queued).OrderBy(job => job.Id).Select(job => job.Id)];
    }

    [LoggerMessage(LogLevel.Warning, "Job {JobId} lost its worker in attempt {Attempt}.")]
    private partial void LogLost(Guid jobId, int attempt);

    [LoggerMessage(LogLevel.Warning, "The sweep for stranded jobs failed and will run again: {Reason}")]
    private partial void LogFailed(string reason);
}
