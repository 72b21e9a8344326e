using Hangfire;
using Hangfire.InMemory;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Aeroelastic.Jobs.Storage;

/// <summary>The embedded store: one file, used by one process. Its queue is in memory and the sweep refills it after a restart.</summary>
internal sealed class SqliteStore(string path, FileStream directoryLock) : IStore
{
    private readonly string connectionString = new SqliteConnectionStringBuilder { DataSource = path }.ToString();
    private readonly InMemoryStorage queue = new(new() { MaxExpirationTime = TimeSpan.FromMinutes(1) });

    public string Kind => "sqlite";

    public string Location => path;

    public bool IsShared => false;

    public JobStorage Queue => queue;

    public static SqliteStore Open(string directory)
    {
        SqliteStore? store = null;
        try
        {
            directory = Directory.CreateDirectory(directory).FullName;
            store = new(Path.Combine(directory, "aeroelastic.db"), Lock(directory));
            store.Migrate();
            return store;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or SqliteException)
        {
            store?.Dispose();
            throw new SetupException($"Cannot keep data in {directory}: {error.Message} Set Aeroelastic__DataDirectory to another directory.");
        }
    }

    public JobDatabase Connect() => new SqliteDatabase(connectionString);

    public void Dispose()
    {
        queue.Dispose();
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
        directoryLock.Dispose();
    }

    // The operating system drops this lock when its process dies, however it dies.
    private static FileStream Lock(string directory)
    {
        string path = Path.Combine(directory, "aeroelastic.lock");
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new SetupException($"Another Aeroelastic service is using {directory}. Stop it, or set Aeroelastic__DataDirectory to another directory.");
        }
    }

    private void Migrate()
    {
        using var database = Connect();
        database.Database.ExecuteSqlRaw("PRAGMA journal_mode = WAL");

        // EF Core's own lock is a table row. One left by a killed process would block every later start.
        database.Database.ExecuteSqlRaw("DROP TABLE IF EXISTS __EFMigrationsLock");
        database.Database.Migrate();
    }
}
