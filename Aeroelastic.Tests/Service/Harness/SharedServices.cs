namespace Aeroelastic.Tests.Service.Harness;

/// <summary>One service of one worker on each store, for the tests that do it no harm. They take turns.</summary>
[CollectionDefinition(nameof(SharedServices))]
public sealed class SharedServices : ICollectionFixture<SharedServices>, IDisposable
{
    private readonly Dictionary<StoreKind, RunningService> services = [];
    private readonly List<ScratchStore> stores = [];

    public void Dispose()
    {
        services.Values.ToList().ForEach(service => service.Dispose());
        stores.ForEach(store => store.Dispose());
    }

    internal async Task<RunningService> OnAsync(StoreKind kind = StoreKind.Sqlite)
    {
        if (!services.TryGetValue(kind, out var service))
        {
            stores.Add(new(kind));
            services[kind] = service = await RunningService.StartAsync(stores[^1]);
        }

        return service;
    }
}
