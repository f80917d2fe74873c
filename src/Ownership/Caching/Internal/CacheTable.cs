using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>
/// A cache's entries. Its lock also guards their states; only the comparer is user code that runs under it.
/// </summary>
internal sealed class CacheTable<TKey, T>(IEqualityComparer<TKey>? comparer, Delegate? release, Clock clock)
    where TKey : notnull
    where T : notnull
{
    private const int SmallTable = 64;

    private Dictionary<TKey, CacheEntry<TKey, T>> _entries = new(comparer);
    private int _peak;
    private volatile int _count;

    public TableLock Gate { get; } = new();

    public Delegate? Release => release;

    public Clock Clock => clock;

    public int Count => _count;

    /// <summary>Called under the lock.</summary>
    public void CountValue() => _count++;

    public ControlBlock<T>? TryTakeShare(TKey key)
    {
        using (Gate.Enter())
        {
            return Find(key)?.Block is { } block && block.TryAddShare() ? block : null;
        }
    }

    public bool Has(TKey key, ControlBlock block)
    {
        using (Gate.Enter())
        {
            return Find(key)?.Block == block;
        }
    }

    public CacheTurn<TKey, T> Join(TKey key, bool isAsync)
    {
        using (Gate.Enter())
        {
            if (Find(key) is { } entry)
            {
                return entry.Block is null ? new(CacheRole.Joins, entry, clock, entry.AddWaiter(isCreator: false))
                    : new(entry.Block.TryAddShare() ? CacheRole.HasShare : CacheRole.AwaitsRelease, entry, clock);
            }

            _entries.Add(key, entry = new CacheEntry<TKey, T>(this, key));
            _peak = Math.Max(_peak, _entries.Count);
            return new(CacheRole.Creates, entry, clock, isAsync ? entry.AddWaiter(isCreator: true) : null);
        }
    }

    public bool Invalidate(TKey key, ControlBlock? only)
    {
        using (Gate.Enter())
        {
            if (Find(key) is not { } entry || (only is not null && entry.Block != only))
            {
                return false;
            }

            Forget(key);
            return entry.IsInvalidated = true;
        }
    }

    /// <summary>Called once for each entry, when its factory has failed or its release has run.</summary>
    public void Remove(TKey key, CacheEntry<TKey, T> entry)
    {
        using (Gate.Enter())
        {
            if (entry.Block is not null)
            {
                _count--;
            }

            if (!entry.IsInvalidated)
            {
                Forget(key);
            }
        }
    }

    private CacheEntry<TKey, T>? Find(TKey key) => _entries.TryGetValue(key, out var entry) ? entry : null;

    private void Forget(TKey key)
    {
        _entries.Remove(key);

        // A dictionary never gives memory back by itself.
        if (_peak > SmallTable && _entries.Count < _peak / 4)
        {
            _entries = new(_entries, comparer);
            _peak = _entries.Count;
        }
    }
}
