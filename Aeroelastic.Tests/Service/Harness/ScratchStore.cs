using System.Reflection;
using Aeroelastic.Jobs;
using Aeroelastic.Jobs.Storage;
using Npgsql;
using Xunit.Sdk;

namespace Aeroelastic.Tests.Service.Harness;

public enum StoreKind
{
    Sqlite,
    Postgres,
}

/// <summary>Runs a theory once on each kind of store.</summary>
internal sealed class BothStoresAttribute : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => Enum.GetValues<StoreKind>().Select(kind => new object[] { kind });
}

internal sealed class ScratchDirectory : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("aeroelastic-test-").FullName;

    public string File(string name) => System.IO.Path.Combine(Path, name);

    public void Dispose() => Directory.Delete(Path, recursive: true);
}

/// <summary>An empty store that is removed after the test.</summary>
internal sealed class ScratchStore : IDisposable
{
    private const string ServerVariable = "AEROELASTIC_TEST_POSTGRES";

    private readonly ScratchDirectory directory = new();
    private readonly string databaseName = $"aeroelastic_test_{Guid.NewGuid():N}";
    private readonly string? postgres;

    public ScratchStore(StoreKind kind)
    {
        if (kind == StoreKind.Postgres)
        {
            Administer($"CREATE DATABASE {databaseName}");
            postgres = new NpgsqlConnectionStringBuilder(Server) { Database = databaseName }.ConnectionString;
        }
    }

    /// <summary>The variables that point the program at this store. The short lease keeps tests of recovery short.</summary>
    public Dictionary<string, string> Variables => new()
    {
        ["Aeroelastic__DataDirectory"] = directory.Path,
        ["Aeroelastic__SolverThreads"] = "1",
        ["Aeroelastic__LeaseSeconds"] = "5",
        ["ConnectionStrings__Postgres"] = postgres ?? "",
    };

    private static string Server => Environment.GetEnvironmentVariable(ServerVariable) ?? throw new InvalidOperationException(
        $"This test needs PostgreSQL. Run ./test.sh, which starts one, or set {ServerVariable} to the connection string of a server that may be used.");

    public IStore Open() => IStore.Open(new Settings { DataDirectory = directory.Path, Postgres = postgres });

    public void Dispose()
    {
        directory.Dispose();
        if (postgres is not null)
        {
            Administer($"DROP DATABASE {databaseName} WITH (FORCE)");
        }
    }

    private static void Administer(string sql)
    {
        using var server = NpgsqlDataSource.Create(Server);
        using var command = server.CreateCommand(sql);
        command.ExecuteNonQuery();
    }
}
