using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>One call of a factory: the callers who wait for it, its own caller among them, and its outcome.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer or link holds no resource.")]
internal sealed class Creation<TKey, T>(bool isAsync) : CacheJob
    where TKey : notnull
    where T : notnull
{
    private readonly CancellationTokenSource? _abandon = isAsync ? new() : null;
    private volatile ControlBlock<T>? _block;
    private ExceptionDispatchInfo? _failure;
    private CacheJob? _release;

    // Zero for good once all have left, or the value has come. So whoever finds a factory that was told to stop gets
    // neither its failure nor its value, which may have kept the cancelled token.
    private int _waiters = 1;

    /// <summary>Null until the value is there, and for good if it serves no one.</summary>
    public ControlBlock<T>? Block => _block;

    public override CacheJob? Sequel => _release;

    public bool TryJoin() => AddUnlessZero(1) > 0;

    /// <summary>False if the value has come, and this waiter is about to get its share.</summary>
    public bool TryLeave()
    {
        int before = AddUnlessZero(-1);
        try
        {
            (before == 1 ? _abandon : null)?.Cancel();
        }
        catch (AggregateException failure)
        {
            // The factory's callbacks are no business of the caller who happened to leave last.
            Unobserved.Report(failure);
        }

        return before > 0;
    }

    /// <summary>After the wait: the block that this waiter has a share of, or null to try again.</summary>
    public ControlBlock<T>? TakeResult()
    {
        _failure?.Throw();
        return _block;
    }

    /// <summary>Returns the block, with a share for the caller.</summary>
    public ControlBlock<T> Run(CacheTable<TKey, T> table, CacheEntry<TKey, T> entry, Func<TKey, T> create)
    {
        try
        {
            T value;
            using (Enter())
            {
                value = NoContext.Run(create, entry.Key);
            }

            return Publish(table, entry, Throw.IfReturnedNull(value, nameof(create)));
        }
        catch (Exception failure)
        {
            Fail(entry, failure, isCallersOwn: failure is OperationCanceledException cancel && !IsTimeout(cancel));
            throw;
        }
    }

    /// <summary>Never fails: the outcome goes to the waiters.</summary>
    public async Task RunAsync(
        CacheTable<TKey, T> table,
        CacheEntry<TKey, T> entry,
        Func<TKey, CancellationToken, Task<T>> create,
        CancellationToken callersToken)
    {
        try
        {
            Task<T> making;
            using (Enter())
            {
                making = NoContext.Run(
                    static call => call.create(call.Key, call.Token), (create, entry.Key, _abandon!.Token));
            }

            T value = await Throw.IfReturnedNull(making, nameof(create)).ConfigureAwait(false);
            ControlBlock<T> block = Publish(table, entry, Throw.IfReturnedNull(value, nameof(create)));
            if (_block is null)
            {
                Unobserved.Dispose(table.Evictions.Add(Shared<T>.ForShare(block), entry));
            }
        }
        catch (Exception failure)
        {
            Fail(entry, failure, failure is OperationCanceledException && callersToken.IsCancellationRequested);
        }
    }

    // A synchronous caller gives the cache no token, so only the exception can tell. A caller's token source outlives
    // the call, while one that the factory made for its timeout is disposed by now.
    private static bool IsTimeout(OperationCanceledException cancel) =>
        cancel.InnerException is TimeoutException ||
        (cancel.CancellationToken.IsCancellationRequested
            ? IsSourceDisposed(cancel.CancellationToken)
            : cancel is TaskCanceledException);

    private static bool IsSourceDisposed(CancellationToken token)
    {
        try
        {
            _ = token.WaitHandle;
            return false;
        }
        catch (ObjectDisposedException)
        {
            return true;
        }
    }

    /// <summary>Each waiter gets its share here, so that none misses the value because another was quick.</summary>
    private ControlBlock<T> Publish(CacheTable<TKey, T> table, CacheEntry<TKey, T> entry, T value)
    {
        var block = new ControlBlock<T>(value, CachedRelease.Of(value, table.Release, entry), expiry: entry);
        if (ControlBlock<T>.NeedsAdopting(value))
        {
            block.Adopt(value);
        }

        int waiters = Interlocked.Exchange(ref _waiters, 0);
        for (int i = 1; i < waiters; i++)
        {
            block.AddShareUnchecked();
        }

        table.Admit(entry);
        _release = entry;
        _block = waiters > 0 ? block : null;
        Complete();
        return block;
    }

    /// <summary>If the factory only obeyed a token that it took from its own caller, the others try again.</summary>
    private void Fail(CacheEntry<TKey, T> entry, Exception failure, bool isCallersOwn)
    {
        _failure = isCallersOwn ? null : ExceptionDispatchInfo.Capture(failure);
        entry.Complete();
        Complete();
    }

    /// <summary>Returns the number of waiters before.</summary>
    private int AddUnlessZero(int change)
    {
        while (true)
        {
            int before = Volatile.Read(ref _waiters);
            if (before == 0 || Interlocked.CompareExchange(ref _waiters, before + change, before) == before)
            {
                return before;
            }
        }
    }
}
