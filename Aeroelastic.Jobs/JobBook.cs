using System.Security.Cryptography;
using System.Text.Json;
using Aeroelastic.Jobs.Storage;
using Aeroelastic.Jobs.Workers;
using Aeroelastic.Solvers.Formats;
using Aeroelastic.Solvers.Results;
using Microsoft.EntityFrameworkCore;

namespace Aeroelastic.Jobs;

/// <summary>Everything a client can do with jobs.</summary>
internal sealed class JobBook(IStore store, ModelLibrary models, JobQueue queue)
{
    /// <summary>Stores and queues a request. With a key that was used before, gives the job it made then.</summary>
    /// <exception cref="InvalidRequestException">With every error in the request, or if the key was used for another.</exception>
    public async Task<Job> SubmitAsync(byte[] json, string? idempotencyKey, CancellationToken cancellation)
    {
        string hash = Convert.ToHexStringLower(SHA256.HashData(json));
        if (await FindRepeatAsync(idempotencyKey, hash, cancellation) is { } earlier)
        {
            return earlier;
        }

        var request = await models.ReadRequestAsync(json, cancellation);
        var row = new JobRow { Name = request.Name, IdempotencyKey = idempotencyKey, RequestHash = hash };
        await using var database = store.Connect();
        database.Jobs.Add(row);
        database.Requests.Add(new() { JobId = row.Id, Json = JsonSerializer.SerializeToUtf8Bytes(request, JsonFormat.Options) });
        try
        {
            await database.SaveChangesAsync(cancellation);
        }
        catch (DbUpdateException)
        {
            // The key's unique index decides between posts that arrive together.
            if (await FindRepeatAsync(idempotencyKey, hash, cancellation) is { } winner)
            {
                return winner;
            }

            throw;
        }

        queue.Offer(row.Id);
        return row.ToJob();
    }

    public async Task<Job?> FindAsync(Guid id, CancellationToken cancellation)
    {
        await using var database = store.Connect();
        return (await database.Jobs.SingleOrDefaultAsync(job => job.Id == id, cancellation))?.ToJob();
    }

    public async Task<Page<Job>> ListAsync(PageRequest page, CancellationToken cancellation)
    {
        await using var database = store.Connect();
        var rows = await database.Jobs
            .Where(job => page.Before == null || job.Id < page.Before)
            .OrderByDescending(job => job.Id)
            .Take(page.RowsToFetch)
            .ToListAsync(cancellation);
        return page.Cut(rows.ConvertAll(row => row.ToJob()), job => job.Id);
    }

    /// <summary>The result as it was stored, or the tables that a failure kept, in UTF-8 JSON; null if there is none.</summary>
    public async Task<byte[]?> FindResultAsync(Guid id, CancellationToken cancellation)
    {
        await using var database = store.Connect();
        return await database.Results.Where(result => result.JobId == id).Select(result => result.Json).SingleOrDefaultAsync(cancellation);
    }

    /// <summary>Cancels a job unless it has finished. Its worker, in whatever process, stops at its next heartbeat.</summary>
    public async Task<Job?> CancelAsync(Guid id, CancellationToken cancellation)
    {
        await using var database = store.Connect();
        await database.Jobs
            .Where(job => job.Id == id && (job.Status == JobStatus.Queued || job.Status == JobStatus.Running))
            .ExecuteUpdateAsync(job => job.Finish(JobStatus.Cancelled), cancellation);
        return await FindAsync(id, cancellation);
    }

    /// <summary>Removes a job with its request and result, which also stops its worker.</summary>
    public async Task<bool> DeleteAsync(Guid id, CancellationToken cancellation)
    {
        await using var database = store.Connect();
        return await database.Jobs.Where(job => job.Id == id).ExecuteDeleteAsync(cancellation) > 0;
    }

    private async Task<Job?> FindRepeatAsync(string? idempotencyKey, string hash, CancellationToken cancellation)
    {
        if (idempotencyKey is null)
        {
            return null;
        }

        await using var database = store.Connect();
        var row = await database.Jobs.SingleOrDefaultAsync(job => job.IdempotencyKey == idempotencyKey, cancellation);
        return row is null || row.RequestHash == hash
            ? row?.ToJob()
            : throw new InvalidRequestException([new("", $"This Idempotency-Key made job {row.Id} from another body. Use a new key for a new request.")]);
    }
}
