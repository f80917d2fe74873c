using Ownership.Internal;

namespace Ownership.Caching.Internal;

internal enum CacheRole
{
    HasShare,
    Creates,
    Joins,

    /// <summary>Waits for the old value to finish releasing, then tries again.</summary>
    AwaitsRelease,
}

/// <summary>
/// One caller's attempt at one entry. It yields the block that the caller has a share of, or null to try again.
/// </summary>
internal readonly struct CacheTurn<TKey, T>(
    CacheRole role, CacheEntry<TKey, T> entry, Clock clock, Creation<T>? joined = null)
    where TKey : notnull
    where T : notnull
{
    private Expiry Awaited => (Expiry?)joined ?? entry;

    public ControlBlock<T>? Take(Func<TKey, T> create) => role switch
    {
        CacheRole.HasShare => entry.Block,
        CacheRole.Creates => entry.Create(create),
        _ => Wait(),
    };

    public async ValueTask<ControlBlock<T>?> TakeAsync(
        Func<TKey, CancellationToken, Task<T>> create, CancellationToken cancellationToken)
    {
        if (role == CacheRole.HasShare)
        {
            return entry.Block;
        }

        if (role == CacheRole.Creates)
        {
            // Not awaited: the factory belongs to all who wait, and outlives this caller's cancellation.
            _ = entry.CreateAsync(create, joined!, cancellationToken);
        }

        try
        {
            // The creator closes no ring: the job knows its starter, so a wait inside the factory does.
            Task wait = role == CacheRole.Creates
                ? Awaited.WaitAsync(cancellationToken)
                : CacheWait.AwaitAsync(entry, Awaited, clock, cancellationToken);
            await wait.ConfigureAwait(false);
        }
        catch
        {
            if (TryGiveUp())
            {
                throw;
            }
        }

        return joined?.TakeResult();
    }

    private ControlBlock<T>? Wait()
    {
        try
        {
            CacheWait.Block(entry, Awaited, clock);
        }
        catch
        {
            if (TryGiveUp())
            {
                throw;
            }
        }

        return joined?.TakeResult();
    }

    /// <summary>False if it is too late, because a share has been taken for this caller.</summary>
    private bool TryGiveUp() => joined is null || joined.TryLeave();
}
