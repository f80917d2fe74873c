using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Ownership.Internal;
using Eviction = Ownership.Caching.Internal.Evictions.Eviction;

namespace Ownership.Caching.Internal;

/// <summary>
/// The shares that a retaining cache keeps of its table's values. Hits take no lock. Shares are handed out to be
/// disposed, so that no release runs under the lock, which is taken before the table's.
/// </summary>
/// <remarks>
/// Timers run only while something is kept. They keep this object alive, so the values of a cache that was dropped
/// undisposed are still released when they are idle or too old.
/// </remarks>
internal sealed class Retention<TKey, T>(
    CacheTable<TKey, T> table, IEqualityComparer<TKey>? comparer, int capacity, TimeSpan idleTime)
    where TKey : notnull
    where T : notnull
{
    // Borrowed fields are hidden from an audit's search for cycles, which finds the shares through the queue.
    [Borrowed]
    private readonly ConcurrentDictionary<TKey, Retained<TKey, T>> _byKey =
        new(comparer ?? EqualityComparer<TKey>.Default);

    // The next to be evicted is first. Also the lock.
    private readonly LinkedList<Retained<TKey, T>> _queue = [];
    private readonly SweepPlan? _plan = idleTime > TimeSpan.Zero ? new(idleTime) : null;

    [Borrowed]
    private IDisposable? _timer;
    private volatile bool _isClosed;

    public bool IsClosed => _isClosed;

    public bool TryClone(TKey key, [NotNullWhen(true)] out Shared<T>? clone)
    {
        clone = null;
        return _byKey.TryGetValue(key, out var kept) && kept.TryClone(out clone);
    }

    /// <summary>Keeps a share of a value that the caller holds. Returns the share that made room for it.</summary>
    public Eviction? Keep(TKey key, Shared<T> value, HandleTracker? caller)
    {
        var block = (ControlBlock<T>)value.RequireTarget().Block;
        lock (_queue)
        {
            // The value may have been invalidated since the caller got it.
            if (_isClosed || idleTime == TimeSpan.Zero || table.EntryOf(key, block) is not { } entry)
            {
                return null;
            }

            Retained<TKey, T>? old = Find(key);
            if (old?.Entry == entry)
            {
                old.NoteUse();
                return null;
            }

            old ??= _queue.Count < capacity ? null : ChooseVictim();
            block.AddShareUnchecked();
            var kept = new Retained<TKey, T>(entry, Shared<T>.ForShare(block, caller));
            _queue.AddLast(kept.Place);
            _byKey[key] = kept;
            _timer ??= StartTimer();
            WatchAge(kept);
            return old is null ? null : Evict(old);
        }
    }

    public bool Invalidate(TKey key, ControlBlock? only)
    {
        Eviction? eviction = null;
        try
        {
            lock (_queue)
            {
                // First from here: once the table has forgotten the value, a new one may be seen, and then never the
                // old.
                eviction = Find(key) is { } kept && (only is null || kept.Entry.Block == only) ? Evict(kept) : null;
                return !_isClosed && table.Invalidate(key, only);
            }
        }
        finally
        {
            eviction?.Dispose();
        }
    }

    /// <summary>Keeps nothing from now on, and returns the shares that were kept.</summary>
    public object[] Close()
    {
        lock (_queue)
        {
            _isClosed = true;
            _timer?.Dispose();
            foreach (Retained<TKey, T> kept in _queue)
            {
                kept.AgeTimer?.Dispose();
            }

            object[] shares = [.. _queue.Select(kept => kept.Share)];
            _queue.Clear();
            _byKey.Clear();
            return shares;
        }
    }

    // An evicted value is still in the dictionary if its key had changed by then, or the comparer threw.
    private Retained<TKey, T>? Find(TKey key) => _byKey.TryGetValue(key, out var kept) && kept.IsKept ? kept : null;

    // The clock algorithm: a value that was hit goes round once more. Hits may go on meanwhile, so one round is all.
    private Retained<TKey, T> ChooseVictim()
    {
        for (int left = _queue.Count; left > 0 && _queue.First!.Value.TakeSecondChance(); left--)
        {
            LinkedListNode<Retained<TKey, T>> spared = _queue.First;
            _queue.RemoveFirst();
            _queue.AddLast(spared);
        }

        return _queue.First!.Value;
    }

    private Eviction Evict(Retained<TKey, T> kept)
    {
        _queue.Remove(kept.Place);
        kept.AgeTimer?.Dispose();
        try
        {
            // As a pair, so that another value of the key stays.
            ((IDictionary<TKey, Retained<TKey, T>>)_byKey).Remove(
                new KeyValuePair<TKey, Retained<TKey, T>>(kept.Entry.Key, kept));
        }
        catch (Exception failure)
        {
            Unobserved.Report(failure);
        }

        return table.Evictions.Add(kept.Share, kept.Entry);
    }

    private IDisposable? StartTimer() =>
        _plan is null || _queue.Count == 0 ? null : table.Clock.After(_plan.Period, Sweep);

    private void Sweep()
    {
        List<Eviction> idle;
        lock (_queue)
        {
            _timer!.Dispose();
            _timer = StartTimer();
            idle = _queue.Where(kept => kept.CountIdleSweep() >= _plan!.IdleSweeps).ToList().ConvertAll(Evict);
        }

        // A release that blocks must not hold up the others.
        idle.ForEach(eviction => table.Clock.Fork(() => Unobserved.Dispose(eviction)));
    }

    private void WatchAge(Retained<TKey, T> kept) =>
        kept.AgeTimer = kept.Entry.Deadline?.StartTimer(() => Unobserved.Dispose(EvictIfTooOld(kept)));

    private Eviction? EvictIfTooOld(Retained<TKey, T> kept)
    {
        lock (_queue)
        {
            if (kept.IsKept && !kept.Entry.Deadline!.HasPassed)
            {
                WatchAge(kept);
                return null;
            }

            return kept.IsKept ? Evict(kept) : null;
        }
    }
}
