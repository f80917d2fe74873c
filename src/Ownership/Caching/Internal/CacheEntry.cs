using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>
/// One value of one key: being created, then alive, then releasing. It is its block's expiry, and so leaves the table
/// when the release has run.
/// </summary>
internal sealed class CacheEntry<TKey, T>(CacheTable<TKey, T> table, TKey key) : CacheJob
    where TKey : notnull
    where T : notnull
{
    // Both are let go at the end: weaks and spent handles keep the entry, and must not keep the release action.
    private CacheTable<TKey, T>? _table = table;
    private TKey _key = key;

    private Creation<T>? _creation;

    /// <summary>Null until the value is created, and for good if that failed. Guarded by the table's lock.</summary>
    public ControlBlock<T>? Block { get; private set; }

    /// <summary>Whether the table has forgotten this entry before its end. Guarded by the table's lock.</summary>
    public bool IsInvalidated { get; set; }

    /// <summary>A Unique would keep the value in use while the key got a second one.</summary>
    public override bool AllowsTakeOver => false;

    /// <summary>Adds a waiter for the factory. Called under the table's lock.</summary>
    public Creation<T> AddWaiter(bool isCreator) => (_creation ??= new(_table!.Gate, canBeAbandoned: isCreator)).Join();

    /// <summary>Returns the block, with a share for the caller.</summary>
    public ControlBlock<T> Create(Func<TKey, T> create)
    {
        try
        {
            T value;
            using (Enter())
            {
                value = NoContext.Run(create, _key);
            }

            ControlBlock<T> block = Publish(Throw.IfReturnedNull(value, nameof(create)), out var waiters);
            waiters?.Complete();
            return block;
        }
        catch (Exception failure)
        {
            // Only its own caller can have cancelled a synchronous factory, so the others try again.
            Fail(failure is OperationCanceledException ? null : failure);
            throw;
        }
    }

    /// <summary>Never fails: the outcome goes to the waiters, of whom the creator is one.</summary>
    public async Task CreateAsync(
        Func<TKey, CancellationToken, Task<T>> create, Creation<T> waiters, CancellationToken creatorsToken)
    {
        ControlBlock<T> block;
        try
        {
            Task<T> making;
            using (Enter())
            {
                making = NoContext.Run(
                    static call => call.create(call._key, call.Abandoned), (create, _key, waiters.Abandoned));
            }

            T value = await Throw.IfReturnedNull(making, nameof(create)).ConfigureAwait(false);
            block = Publish(Throw.IfReturnedNull(value, nameof(create)), out _);
        }
        catch (Exception failure)
        {
            // A factory that captured its own caller's token must not pass that cancellation on to the others.
            Fail(failure is OperationCanceledException && creatorsToken.IsCancellationRequested ? null : failure);
            return;
        }

        try
        {
            // This releases the value only if everyone gave up. Else it is done before the waiters wake.
            await block.DropShareAsync().ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            Unobserved.Report(failure);
        }

        waiters.Complete();
    }

    public override void Complete()
    {
        (CacheTable<TKey, T>? table, TKey key) = (_table, _key);
        try
        {
            table?.Remove(key, this);
        }
        finally
        {
            (_table, _key) = (null, default!);
            base.Complete();
        }
    }

    /// <summary>Starts the count with a share for each waiter, and one more for the caller.</summary>
    private ControlBlock<T> Publish(T value, out Creation<T>? waiters)
    {
        CacheTable<TKey, T> table = _table!;
        var block = new ControlBlock<T>(value, CachedRelease.For(value, table.Release, this), expiry: this);
        if (ControlBlock<T>.NeedsAdopting(value))
        {
            block.Adopt(value);
        }

        using (table.Gate.Enter())
        {
            (waiters, _creation) = (_creation, null);
            waiters?.Succeed(block);
            Block = block;
            table.CountValue();
        }

        return block;
    }

    private void Fail(Exception? failure)
    {
        try
        {
            Complete();
        }
        finally
        {
            // The entry has left the table, so nobody joins any more.
            _creation?.Fail(failure);
            _creation = null;
        }
    }
}
