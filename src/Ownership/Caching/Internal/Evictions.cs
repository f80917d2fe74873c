using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>The shares that a cache is giving up, each until the release that it may set off has ended.</summary>
internal sealed class Evictions
{
    // Also the lock.
    private readonly HashSet<Eviction> _pending = [];

    /// <summary>The caller must dispose the result.</summary>
    public Eviction Add<T>(Shared<T> share, CacheJob release)
        where T : notnull
    {
        var eviction = new Eviction(share, release, _pending);
        using (Interrupts.Lock(_pending))
        {
            _pending.Add(eviction);
        }

        return eviction;
    }

    /// <summary>
    /// A caller that is part of one, as when a release disposes the cache's owner, waits for none: another may be doing
    /// the same.
    /// </summary>
    public async Task WhenEndedAsync()
    {
        Eviction[] pending;
        lock (_pending)
        {
            pending = [.. _pending];
        }

        foreach (Eviction eviction in Array.Exists(pending, each => CacheWait.MayHoldUp(each.Job)) ? [] : pending)
        {
            await eviction.WaitAsync(CancellationToken.None).ConfigureAwait(false);
        }
    }

    internal sealed class Eviction(IDisposable share, CacheJob job, HashSet<Eviction> pending)
        : Expiry, IDisposable, IAsyncDisposable
    {
        public CacheJob Job => job;

        public void Dispose() => Release.Run(share, expiry: this);

        public ValueTask DisposeAsync() => Release.RunAsync(share, expiry: this);

        public override void Complete()
        {
            using (Interrupts.Lock(pending))
            {
                pending.Remove(this);
            }

            base.Complete();
        }
    }
}
