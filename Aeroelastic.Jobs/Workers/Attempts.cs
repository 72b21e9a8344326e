using Aeroelastic.Jobs.Storage;
using Aeroelastic.Solvers.Results;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Query;

namespace Aeroelastic.Jobs.Workers;

/// <summary>One worker's turn at a job.</summary>
internal readonly record struct Attempt(Guid JobId, int Number);

/// <summary>
/// What workers write. A write counts only while its attempt is the job's current one and the job is running; otherwise it
/// returns false, because the job was cancelled, deleted or given to another worker.
/// </summary>
internal sealed class Attempts(IStore store)
{
    public const int MostLost = 3;

    private static readonly JobError WorkerLost = new(
        "workerLost",
        $"The worker died or stalled in each of {MostLost} attempts. The likeliest cause is lack of memory: compare the estimate from POST /v1/jobs/validate with the worker's.");

    /// <summary>Starts an attempt; null unless the job is queued.</summary>
    public Attempt? Claim(Guid jobId)
    {
        using var database = store.Connect();
        var queued = database.Jobs.Where(job => job.Id == jobId && job.Status == JobStatus.Queued);
        if (queued.Select(job => (int?)job.Attempt).SingleOrDefault() is not { } last)
        {
            return null;
        }

        int claimed = queued.Where(job => job.Attempt == last).ExecuteUpdate(update => update
            .SetProperty(job => job.Status, JobStatus.Running)
            .SetProperty(job => job.Attempt, last + 1)
            .SetProperty(job => job.StartedAt, DateTime.UtcNow)
            .Beat());
        return claimed > 0 ? new(jobId, last + 1) : null;
    }

    /// <summary>The request in UTF-8 JSON; null if the job has been deleted.</summary>
    public byte[]? FindRequest(Attempt attempt)
    {
        using var database = store.Connect();
        return database.Requests.Where(request => request.JobId == attempt.JobId).Select(request => request.Json).SingleOrDefault();
    }

    public bool Renew(Attempt attempt, SolveProgress progress) =>
        Write(attempt, update => update.Beat().SetProperty(job => job.Progress, progress.Fraction).SetProperty(job => job.Stage, progress.Stage));

    public bool Succeed(Attempt attempt, byte[] resultJson, double solveSeconds) => Write(
        attempt, update => update.Finish(JobStatus.Succeeded).SetProperty(job => job.Progress, 1).SetProperty(job => job.SolveSeconds, solveSeconds), resultJson);

    public bool Fail(Attempt attempt, JobError error, byte[]? keptJson = null) => Write(attempt, update => update.Fail(error), keptJson);

    public bool HandBack(Attempt attempt) => Write(attempt, update => update.Requeue());

    /// <summary>Ends every attempt that has been silent for longer than the lease. Its job is queued again, or fails if it has lost too many.</summary>
    public List<Attempt> EndSilent(int leaseSeconds)
    {
        using var database = store.Connect();
        var silent = database.Jobs.Where(job => job.Status == JobStatus.Running && job.HeartbeatAt <= DateTime.UtcNow.AddSeconds(-leaseSeconds));
        List<Attempt> ended = [];
        foreach (var row in silent.ToList())
        {
            int lost = row.LostAttempts + 1;
            int changed = silent.Where(job => job.Id == row.Id && job.Attempt == row.Attempt).ExecuteUpdate(update =>
                (lost < MostLost ? update.Requeue() : update.Fail(WorkerLost)).SetProperty(job => job.LostAttempts, lost));
            if (changed > 0)
            {
                ended.Add(new(row.Id, row.Attempt));
            }
        }

        return ended;
    }

    private static IQueryable<JobRow> Current(JobDatabase database, Attempt attempt) =>
        database.Jobs.Where(job => job.Id == attempt.JobId && job.Attempt == attempt.Number && job.Status == JobStatus.Running);

    private bool Write(Attempt attempt, Action<UpdateSettersBuilder<JobRow>> update, byte[]? resultJson = null)
    {
        using var database = store.Connect();
        using var transaction = resultJson is null ? null : database.Database.BeginTransaction();
        if (Current(database, attempt).ExecuteUpdate(update) == 0)
        {
            return false;
        }

        if (resultJson is not null)
        {
            database.Results.Add(new() { JobId = attempt.JobId, Json = resultJson });
            database.SaveChanges();
        }

        transaction?.Commit();
        return true;
    }
}
