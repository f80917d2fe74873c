namespace Ownership.Internal;

internal enum CacheRole
{
    HasShare,
    Creates,
    Joins,

    /// <summary>Waits for a factory that was told to cancel, so tries again if it fails.</summary>
    JoinsLate,

    /// <summary>Waits for the old value to finish releasing, then tries again.</summary>
    AwaitsRelease,
}

/// <summary>One caller's attempt at one entry.</summary>
internal readonly struct CacheTurn<TKey, T>(
    CacheEntry<TKey, T> entry, CacheRole role, Expiry? awaited, CacheJob.Wait? wait)
    : IDisposable
    where TKey : notnull
    where T : notnull
{
    public CacheEntry<TKey, T> Entry => entry;

    public bool MustCreate => role == CacheRole.Creates;

    public Task WaitAsync(CancellationToken cancellationToken) =>
        awaited?.WaitAsync(cancellationToken) ?? Task.CompletedTask;

    /// <summary>False if it is too late, because a share has been taken for this caller.</summary>
    public bool TryGiveUp() => role == CacheRole.AwaitsRelease || entry.TryLeave();

    /// <summary>After the wait: the block that this caller has a share of, or null to try again.</summary>
    public ControlBlock<T>? TakeResult()
    {
        if (role is CacheRole.Creates or CacheRole.Joins)
        {
            entry.Failure?.Throw();
        }

        return role == CacheRole.AwaitsRelease ? null : entry.Block;
    }

    public void Dispose() => wait?.Dispose();
}
