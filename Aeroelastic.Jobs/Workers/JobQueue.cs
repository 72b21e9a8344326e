using Hangfire;
using Hangfire.States;
using Microsoft.Extensions.Logging;

namespace Aeroelastic.Jobs.Workers;

/// <summary>
/// Carries job ids to workers through Hangfire. An id that is lost is offered again by the sweep, and one that
/// arrives twice is claimed once.
/// </summary>
internal sealed partial class JobQueue(JobStorage storage, ILogger<JobQueue> logger)
{
    private readonly BackgroundJobClient client = new(storage);

    public bool IsEmpty => storage.GetMonitoringApi().EnqueuedCount(EnqueuedState.DefaultQueue) == 0;

    public void Offer(Guid jobId)
    {
        try
        {
            client.Enqueue<JobRunner>(runner => runner.Run(jobId));
        }
        catch (BackgroundJobClientException error)
        {
            LogNotQueued(error, jobId);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Job {JobId} is stored but could not be queued; the sweep will queue it.")]
    private partial void LogNotQueued(Exception error, Guid jobId);
}
