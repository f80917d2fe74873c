using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>A cache's entries. The comparer is the only user code that runs under its lock.</summary>
internal sealed class CacheTable<TKey, T>(IEqualityComparer<TKey>? comparer, Delegate? release, Clock clock)
    where TKey : notnull
    where T : notnull
{
    private const int SmallTable = 64;

    private readonly object _gate = new();
    private Dictionary<TKey, CacheEntry<TKey, T>> _entries = new(comparer);
    private long _maxAgeTicks = Timeout.InfiniteTimeSpan.Ticks;
    private int _peak;
    private int _made;
    private volatile int _released;

    public Delegate? Release => release;

    public Clock Clock => clock;

    public Evictions Evictions { get; } = new();

    // Read in this order, it is never negative.
    public int Count => -_released + Volatile.Read(ref _made);

    public TimeSpan MaxAge
    {
        get => new(Volatile.Read(ref _maxAgeTicks));
        set => Volatile.Write(ref _maxAgeTicks, value.Ticks);
    }

    /// <summary>Counts a value that has just been made, and starts its age.</summary>
    public void Admit(CacheEntry<TKey, T> entry)
    {
        TimeSpan maxAge = MaxAge;
        entry.Deadline = maxAge == Timeout.InfiniteTimeSpan ? null : new(clock, maxAge);
        Interlocked.Increment(ref _made);
    }

    public ControlBlock<T>? TryTakeShare(TKey key)
    {
        lock (_gate)
        {
            return Find(key)?.Block is { } block && block.TryAddShare() ? block : null;
        }
    }

    /// <summary>One attempt. It yields the block that the caller has a share of, or null to try again.</summary>
    public ControlBlock<T>? TakeShare(TKey key, Func<TKey, T> create)
    {
        if (Join(key, isAsync: false, out Turn turn) is { } block)
        {
            return block;
        }

        if (turn.New is not null)
        {
            return turn.Joined!.Run(this, turn.New, create);
        }

        try
        {
            CacheWait.Block(turn.Awaited, clock);
        }
        catch
        {
            if (turn.TryLeave())
            {
                throw;
            }

            turn.Awaited.WaitAsync(CancellationToken.None).Wait();
        }

        return turn.Joined?.TakeResult();
    }

    /// <inheritdoc cref="TakeShare"/>
    public async ValueTask<ControlBlock<T>?> TakeShareAsync(
        TKey key, Func<TKey, CancellationToken, Task<T>> create, CancellationToken cancellationToken)
    {
        if (Join(key, isAsync: true, out Turn turn) is { } block)
        {
            return block;
        }

        // Not awaited: the factory belongs to all who wait, and outlives this caller's cancellation.
        _ = turn.New is null ? null : turn.Joined!.RunAsync(this, turn.New, create, cancellationToken);
        try
        {
            // The creator closes no ring: the job knows its starter, so a wait inside the factory does.
            Task wait = turn.New is null
                ? CacheWait.AwaitAsync(turn.Awaited, clock, cancellationToken)
                : turn.Awaited.WaitAsync(cancellationToken);
            await wait.ConfigureAwait(false);
        }
        catch
        {
            if (turn.TryLeave())
            {
                throw;
            }

            await turn.Awaited.WaitAsync(CancellationToken.None).ConfigureAwait(false);
        }

        return turn.Joined?.TakeResult();
    }

    /// <summary>Null unless the key still has this value.</summary>
    public CacheEntry<TKey, T>? EntryOf(TKey key, ControlBlock block)
    {
        lock (_gate)
        {
            return Find(key) is { } entry && entry.Block == block ? entry : null;
        }
    }

    public bool Invalidate(TKey key, ControlBlock? only)
    {
        lock (_gate)
        {
            return Find(key) is { } entry && (only is null || entry.Block == only) && Forget(key);
        }
    }

    /// <summary>Called once for each entry, when its factory has failed or its release has run. Never throws.</summary>
    public void Remove(CacheEntry<TKey, T> entry, bool hadValue)
    {
        try
        {
            using (Interrupts.Lock(_gate))
            {
                _released += hadValue ? 1 : 0;
                if (_entries.TryGetValue(entry.Key, out var current) && current == entry)
                {
                    Forget(entry.Key);
                }
            }
        }
        catch (Exception failure)
        {
            Unobserved.Report(failure);
        }
    }

    /// <summary>Returns the block that the caller now has a share of, or else tells it what to wait for.</summary>
    private ControlBlock<T>? Join(TKey key, bool isAsync, out Turn turn)
    {
        lock (_gate)
        {
            if (Find(key) is { } entry)
            {
                Creation<TKey, T>? creation = entry.Creation;
                turn = new(creation ?? (CacheJob)entry, creation?.TryJoin() is true ? creation : null, New: null);
                return turn.Joined is null && entry.Block is { } block && block.TryAddShare() ? block : null;
            }

            var begun = new Creation<TKey, T>(isAsync);
            _entries.Add(key, entry = new(this, key, begun));
            _peak = Math.Max(_peak, _entries.Count);
            turn = new(begun, begun, entry);
            return null;
        }
    }

    // A dead entry is still here if its key had changed when it was to be removed, or the comparer threw.
    private CacheEntry<TKey, T>? Find(TKey key)
    {
        if (_entries.TryGetValue(key, out var entry) && (entry.HasEnded || entry.Deadline is { HasPassed: true }))
        {
            Forget(key);
            return null;
        }

        return entry;
    }

    private bool Forget(TKey key)
    {
        bool wasThere = _entries.Remove(key);

        // A dictionary never gives memory back by itself.
        if (_peak > SmallTable && _entries.Count < _peak / 4)
        {
            _peak = _entries.Count;
            _entries = new(_entries, comparer);
        }

        return wasThere;
    }

    /// <param name="Awaited">The key's factory, or its old value's release.</param>
    /// <param name="Joined">That factory, if the caller gets its outcome.</param>
    /// <param name="New">The entry, if the caller has to start that factory.</param>
    private readonly record struct Turn(CacheJob Awaited, Creation<TKey, T>? Joined, CacheEntry<TKey, T>? New)
    {
        public bool TryLeave() => Joined is null || Joined.TryLeave();
    }
}
