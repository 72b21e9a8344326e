using Hangfire;

namespace Aeroelastic.Jobs.Storage;

/// <summary>A database with an up-to-date schema, and the queue that goes with it.</summary>
internal interface IStore : IDisposable
{
    /// <summary>The kind of database: sqlite or postgres.</summary>
    string Kind { get; }

    /// <summary>Where the data lives, in words that hold no secret.</summary>
    string Location { get; }

    /// <summary>Whether other processes may be using it too.</summary>
    bool IsShared { get; }

    JobStorage Queue { get; }

    /// <exception cref="SetupException">If the store cannot be opened.</exception>
    static IStore Open(Settings settings) =>
        settings.Postgres is { } connectionString ? PostgresStore.Open(connectionString) : SqliteStore.Open(settings.DataDirectory);

    JobDatabase Connect();
}
