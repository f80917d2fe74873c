using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>
/// Stand-ins that release a cached value as a <see cref="CacheJob"/>. Each has the interfaces of what it stands for,
/// so that the release is chosen as it would be outside a cache.
/// </summary>
internal static class CachedRelease
{
    /// <summary>Null for a value that needs no release.</summary>
    public static object? For<T>(T value, Delegate? release, CacheJob job) => release switch
    {
        null => value switch
        {
            IDisposable both and IAsyncDisposable => new EitherWay(both, job),
            IDisposable disposable => new Synchronous(disposable, job),
            IAsyncDisposable disposable => new Asynchronous(disposable, job),
            _ => null,
        },
        Action<T> action => new SynchronousAction(ReleaseAction.Bind(value, action), job),
        Func<T, Task> action => new AsynchronousAction(ReleaseAction.Bind(value, action), job),
        _ => new AsynchronousAction(ReleaseAction.Bind(value, (Func<T, ValueTask>)release), job),
    };

    private static void Run(IDisposable resource, CacheJob job)
    {
        using (job.Enter())
        {
            resource.Dispose();
        }
    }

    private static ValueTask RunAsync(IAsyncDisposable resource, CacheJob job)
    {
        using (job.Enter())
        {
            return resource.DisposeAsync();
        }
    }

    private sealed class Synchronous(IDisposable value, CacheJob job) : IDisposable
    {
        public void Dispose() => Run(value, job);
    }

    private sealed class Asynchronous(IAsyncDisposable value, CacheJob job) : IAsyncDisposable
    {
        public ValueTask DisposeAsync() => RunAsync(value, job);
    }

    private sealed class EitherWay(IDisposable value, CacheJob job) : IDisposable, IAsyncDisposable
    {
        public void Dispose() => Run(value, job);

        public ValueTask DisposeAsync() => RunAsync((IAsyncDisposable)value, job);
    }

    // These two are release actions, so that a copy of the value inherits the action. It is in no cache, so has no job.
    private sealed class SynchronousAction(ReleaseAction action, CacheJob job) : ReleaseAction, IDisposable
    {
        public override ReleaseAction? For(object copy) => action.For(copy);

        public void Dispose() => Run((IDisposable)action, job);
    }

    private sealed class AsynchronousAction(ReleaseAction action, CacheJob job) : ReleaseAction, IAsyncDisposable
    {
        public override ReleaseAction? For(object copy) => action.For(copy);

        public ValueTask DisposeAsync() => RunAsync((IAsyncDisposable)action, job);
    }
}
