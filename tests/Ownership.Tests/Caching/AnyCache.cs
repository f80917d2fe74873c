namespace Ownership.Tests.Caching;

public delegate bool TryGet<T>(string key, out Shared<T> shared);

/// <summary>The members that the two caches have in common.</summary>
public sealed record AnyCache<T>(
    Func<int> Count,
    TryGet<T> TryGet,
    Func<string, Func<string, T>, Shared<T>> GetOrCreate,
    Func<string, Func<string, CancellationToken, Task<T>>, CancellationToken, ValueTask<Shared<T>>> StartGetOrCreate,
    Func<string, Shared<T>, bool> Invalidate,
    Action Dispose)
{
    public AnyCache(SharedCache<string, T> cache)
        : this(() => cache.Count, cache.TryGet, cache.GetOrCreate, cache.GetOrCreateAsync, cache.Invalidate, () => { })
    {
    }

    public AnyCache(RetainingCache<string, T> cache)
        : this(
            () => cache.Count, cache.TryGet, cache.GetOrCreate, cache.GetOrCreateAsync, cache.Invalidate, cache.Dispose)
    {
    }

    public Task<Shared<T>> GetOrCreateAsync(
        string key, Func<Task<T>> create, CancellationToken cancellationToken = default) =>
        StartGetOrCreate(key, (_, _) => create(), cancellationToken).AsTask()
            .WaitAsync(Patience, CancellationToken.None);
}
