using System.Diagnostics.CodeAnalysis;

namespace Ownership.Caching.Internal;

/// <summary>A retaining cache's share of one value, and what it knows of the value's use.</summary>
/// <remarks>A hit writes a mark only when it is clear, so busy readers leave this cache line shared.</remarks>
internal sealed class Retained<TKey, T>
    where TKey : notnull
    where T : notnull
{
    // The entry's, here so that a hit reads no other object.
    [Borrowed]
    private readonly Deadline? _deadline;
    private bool _hasSecondChance;
    private int _wasUsed = 1;
    private int _idleSweeps;

    public Retained(CacheEntry<TKey, T> entry, Shared<T> share) =>
        (Entry, Share, Place, _deadline) = (entry, share, new(this), entry.Deadline);

    [Borrowed]
    public CacheEntry<TKey, T> Entry { get; }

    public Shared<T> Share { get; }

    /// <summary>In the queue for eviction.</summary>
    public LinkedListNode<Retained<TKey, T>> Place { get; }

    public bool IsKept => Place.List is not null;

    /// <summary>Gives up the share at the deadline, if there is one.</summary>
    [Borrowed]
    public IDisposable? AgeTimer { get; set; }

    /// <summary>False if the cache has just let the value go, or it is too old and its timer is late.</summary>
    public bool TryClone([NotNullWhen(true)] out Shared<T>? clone)
    {
        clone = null;
        if (_deadline is { HasPassed: true } || !Share.TryClone(out clone))
        {
            return false;
        }

        if (!_hasSecondChance)
        {
            _hasSecondChance = true;
        }

        NoteUse();
        return true;
    }

    /// <summary>For a caller that holds a share.</summary>
    public void NoteUse()
    {
        if (Volatile.Read(ref _wasUsed) == 0)
        {
            Volatile.Write(ref _wasUsed, 1);
        }
    }

    /// <summary>Whether there was a hit since the last time that eviction asked.</summary>
    public bool TakeSecondChance()
    {
        bool hadOne = _hasSecondChance;
        _hasSecondChance = false;
        return hadOne;
    }

    /// <summary>How many whole periods between sweeps have passed with no use. Called once by each sweep.</summary>
    public int CountIdleSweep()
    {
        // Pairs with the atomic add of a hit, which reads the mark afterwards: either the hit finds the mark clear
        // and sets it, or its share is seen here.
        bool wasUsed = Interlocked.Exchange(ref _wasUsed, 0) != 0;
        if (Share.UseCount > 1)
        {
            // That use ends in the coming period at the earliest.
            Volatile.Write(ref _wasUsed, 1);
            wasUsed = true;
        }

        return _idleSweeps = wasUsed ? 0 : _idleSweeps + 1;
    }
}
