using System.Data.Common;
using System.Text.Json;
using Aeroelastic.Solvers.Formats;
using Aeroelastic.Solvers.Results;
using Hangfire;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Aeroelastic.Jobs.Workers;

/// <summary>What a Hangfire worker does with a job id. Retries and cancellation come from the job's row, not from Hangfire.</summary>
internal sealed partial class JobRunner(Attempts attempts, JobQueue queue, Settings settings, IHostApplicationLifetime lifetime, ILogger<JobRunner> logger)
{
    /// <summary>Also how soon a worker learns of a cancellation.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(400);

    private bool IsStopping => lifetime.ApplicationStopping.IsCancellationRequested;

    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    public void Run(Guid jobId)
    {
        if (IsStopping || attempts.Claim(jobId) is not { } attempt || attempts.FindRequest(attempt) is not { } request)
        {
            return;
        }

        LogStarted(jobId, attempt.Number);
        using var solve = new RunningSolve(request, settings.SolverOptions);
        while (!solve.EndsWithin(Heartbeat))
        {
            if (IsStopping)
            {
                HandBack(attempt);
                return;
            }

            if (!KeepsLease(attempt, solve))
            {
                LogWithdrawn(jobId);
                return;
            }
        }

        Record(attempt, solve);
    }

    private bool KeepsLease(Attempt attempt, RunningSolve solve)
    {
        try
        {
            return attempts.Renew(attempt, solve.Progress);
        }
        catch (Exception error) when (error is DbException || error.InnerException is DbException)
        {
            // The database may be back before the lease ends, and a late write can do no harm.
            LogMissedHeartbeat(attempt.JobId, error.Message);
            return true;
        }
    }

    private void HandBack(Attempt attempt)
    {
        if (attempts.HandBack(attempt))
        {
            queue.Offer(attempt.JobId);
            LogHandedBack(attempt.JobId);
        }
    }

    private void Record(Attempt attempt, RunningSolve solve)
    {
        if (solve.Outcome.Exception is { } failure)
        {
            var error = JobError.From(failure);
            attempts.Fail(attempt, error, failure.InnerException is AnalysisFailedException { Tables.Count: > 0 } analysis
                ? JsonSerializer.SerializeToUtf8Bytes(new { analysis.Tables }, JsonFormat.Options)
                : null);
            LogFailed(error.Code == JobError.InternalError ? failure.InnerException : null, attempt.JobId, error.Code);
            return;
        }

        var (resultJson, seconds) = solve.Outcome.Result;
        if (attempts.Succeed(attempt, resultJson, seconds))
        {
            LogSucceeded(attempt.JobId, seconds);
        }
        else
        {
            LogWithdrawn(attempt.JobId);
        }
    }

    [LoggerMessage(LogLevel.Information, "Job {JobId} started, attempt {Attempt}.")]
    private partial void LogStarted(Guid jobId, int attempt);

    [LoggerMessage(LogLevel.Information, "Job {JobId} succeeded in {Seconds:0.000} s.")]
    private partial void LogSucceeded(Guid jobId, double seconds);

    [LoggerMessage(LogLevel.Warning, "Job {JobId} failed: {Code}.")]
    private partial void LogFailed(Exception? fault, Guid jobId, string code);

    [LoggerMessage(LogLevel.Information, "Job {JobId} was cancelled, deleted or given to another worker.")]
    private partial void LogWithdrawn(Guid jobId);

    [LoggerMessage(LogLevel.Information, "Job {JobId} goes back to the queue, because this worker is stopping.")]
    private partial void LogHandedBack(Guid jobId);

    [LoggerMessage(LogLevel.Warning, "Job {JobId} missed a heartbeat: {Reason}")]
    private partial void LogMissedHeartbeat(Guid jobId, string reason);
}
