using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>
/// Releases a cached value as a <see cref="CacheJob"/>. It has the interfaces of the resource that it stands for, so
/// that the release is chosen as it would be outside a cache.
/// </summary>
internal abstract class CachedRelease(object resource, CacheJob job) : ReleaseAction
{
    /// <summary>Null for a value that needs no release.</summary>
    public static CachedRelease? Of<T>(T value, Delegate? release, CacheJob job) => release switch
    {
        null => Release.ResourceOf(value, release: null),
        Action<T> action => Bind(value, action),
        Func<T, Task> action => Bind(value, action),
        _ => Bind(value, (Func<T, ValueTask>)release),
    } switch
    {
        IDisposable both and IAsyncDisposable => new EitherWay(both, job),
        IDisposable syncOnly => new SyncOnly(syncOnly, job),
        IAsyncDisposable asyncOnly => new AsyncOnly(asyncOnly, job),
        _ => null,
    };

    /// <summary>A copy inherits the cache's action. It is in no cache, so it has no job.</summary>
    public override ReleaseAction? For(object copy) => (resource as ReleaseAction)?.For(copy);

    public void Dispose()
    {
        using CacheJob.Running running = job.Enter();
        ((IDisposable)resource).Dispose();
    }

    public ValueTask DisposeAsync()
    {
        using CacheJob.Running running = job.Enter();
        return ((IAsyncDisposable)resource).DisposeAsync();
    }

    private sealed class SyncOnly(object resource, CacheJob job) : CachedRelease(resource, job), IDisposable;

    private sealed class AsyncOnly(object resource, CacheJob job) : CachedRelease(resource, job), IAsyncDisposable;

    private sealed class EitherWay(object resource, CacheJob job)
        : CachedRelease(resource, job), IDisposable, IAsyncDisposable;
}
