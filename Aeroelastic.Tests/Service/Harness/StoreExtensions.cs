using System.Text;
using Aeroelastic.Jobs.Storage;

namespace Aeroelastic.Tests.Service.Harness;

internal static class StoreExtensions
{
    /// <summary>Stores a job without queueing it, as a crash between the two steps would.</summary>
    public static Guid AddJob(this IStore store, string requestJson = "{}")
    {
        var job = new JobRow { RequestHash = "" };
        using var database = store.Connect();
        database.AddRange(job, new RequestRow { JobId = job.Id, Json = Encoding.UTF8.GetBytes(requestJson) });
        database.SaveChanges();
        return job.Id;
    }
}
