using System.ComponentModel;
using System.Text;
using System.Text.Json;
using Aeroelastic.Api.Http;
using Aeroelastic.Jobs;
using Aeroelastic.Solvers.Formats;
using Aeroelastic.Solvers.Results;

namespace Aeroelastic.Api.Jobs;

internal static class ResultRoutes
{
    public static void MapResults(this IEndpointRouteBuilder routes)
    {
        var job = routes.MapGroup("/v1/jobs/{id:guid}").WithTags("Results");
        job.MapGet("/result", GetResult).Produces<AnalysisResult>();
        job.MapGet("/files/{name}", GetFile).Produces<string>(contentType: "text/csv");
    }

    /// <summary>Get a job's result.</summary>
    /// <response code="200">The result.</response>
    /// <response code="404">There is no such job.</response>
    /// <response code="409">The job has no result: it has not finished, or it failed or was cancelled.</response>
    private static async Task<IResult> GetResult([Description(JobRoutes.IdText)] Guid id, JobBook jobs, CancellationToken cancellation) =>
        await jobs.FindAsync(id, cancellation) is { Status: JobStatus.Succeeded } && await jobs.FindResultAsync(id, cancellation) is { } json
            ? TypedResults.Bytes(json, "application/json; charset=utf-8")
            : await NoResultAsync(id, jobs, cancellation);

    /// <summary>Download one of a result's files, or one that a failed job kept.</summary>
    /// <response code="200">A table as CSV, with units in its header.</response>
    /// <response code="404">There is no such job or file.</response>
    /// <response code="409">The job has no result.</response>
    private static async Task<IResult> GetFile(
        [Description(JobRoutes.IdText)] Guid id, [Description("An entry of the result's files, or of the error's.")] string name, JobBook jobs, CancellationToken cancellation)
    {
        if (await jobs.FindResultAsync(id, cancellation) is not { } json)
        {
            return await NoResultAsync(id, jobs, cancellation);
        }

        var files = JsonSerializer.Deserialize<StoredTables>(json, JsonFormat.Options)!.Tables.ToDictionary(table => $"{table.Key}.csv", table => table.Value);
        return files.TryGetValue(name, out var wanted)
            ? TypedResults.File(Encoding.UTF8.GetBytes(CsvFormat.Write(wanted)), "text/csv; charset=utf-8", name)
            : Problem.NotFound($"The result has no such file. It has: {string.Join(", ", files.Keys)}.");
    }

    private static async Task<Problem> NoResultAsync(Guid id, JobBook jobs, CancellationToken cancellation) => await jobs.FindAsync(id, cancellation) switch
    {
        null => JobRoutes.NoSuchJob(id),
        { Error: { } error } => Problem.Conflict($"The job failed ({error.Code}): {error.Message}"),
        { Status: JobStatus.Cancelled } => Problem.Conflict("The job was cancelled, so it has no result."),
        _ => Problem.Conflict($"The result is not ready. To wait for it, get /v1/jobs/{id} with the header Prefer: wait=60."),
    };

    /// <summary>Only the tables are read back, so a result from any release gives its files.</summary>
    private sealed record StoredTables(Dictionary<string, Table> Tables);
}
