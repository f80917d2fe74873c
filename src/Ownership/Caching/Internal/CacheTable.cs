namespace Ownership.Internal;

/// <summary>
/// A cache's entries. Its lock also guards their states; only the comparer is user code that runs under it.
/// </summary>
internal sealed class CacheTable<TKey, T>(IEqualityComparer<TKey>? comparer)
    where TKey : notnull
    where T : notnull
{
    private const int SmallTable = 64;

    private Dictionary<TKey, CacheEntry<TKey, T>> _entries = new(comparer);
    private int _peak;
    private int _count;

    public object Gate { get; } = new();

    public int Count => Volatile.Read(ref _count);

    public void CountValue() => Interlocked.Increment(ref _count);

    public ControlBlock<T>? TryTakeShare(TKey key)
    {
        lock (Gate)
        {
            return _entries.TryGetValue(key, out var entry) && entry.Block is { } block && block.TryAddShare()
                ? block
                : null;
        }
    }

    public CacheTurn<TKey, T> Join(TKey key)
    {
        lock (Gate)
        {
            if (_entries.TryGetValue(key, out var entry))
            {
                return entry.Join(mustCreate: false);
            }

            _entries.Add(key, entry = new CacheEntry<TKey, T>(this, key));
            _peak = Math.Max(_peak, _entries.Count);
            return entry.Join(mustCreate: true);
        }
    }

    public void Remove(TKey key, bool hadValue)
    {
        lock (Gate)
        {
            if (hadValue)
            {
                Interlocked.Decrement(ref _count);
            }

            _entries.Remove(key);

            // A dictionary never gives memory back by itself.
            if (_peak > SmallTable && _entries.Count < _peak / 4)
            {
                _entries = new(_entries, comparer);
                _peak = _entries.Count;
            }
        }
    }
}
