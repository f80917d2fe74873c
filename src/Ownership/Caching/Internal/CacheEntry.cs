using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;

namespace Ownership.Internal;

/// <summary>
/// One value of one key: being created, then alive, then releasing. It leaves the table when that is over.
/// </summary>
/// <remarks>
/// The count opens with a share for each waiting caller, so none can miss the value because another was quick to
/// dispose it.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer or link holds no resource.")]
internal sealed class CacheEntry<TKey, T>(CacheTable<TKey, T> table, TKey key) : Expiry
    where TKey : notnull
    where T : notnull
{
    private readonly CacheJob _creation = new();
    private readonly CacheJob _release = new();
    private readonly Expiry _created = new();
    private CancellationTokenSource? _abandon;
    private int _waiters;
    private bool _wasAbandoned;
    private bool _isRemoved;

    /// <summary>Null until the value is created, and for good if that failed.</summary>
    public ControlBlock<T>? Block { get; private set; }

    public ExceptionDispatchInfo? Failure { get; private set; }

    /// <summary>A Unique would keep the value in use while the key got a second one.</summary>
    public override bool AllowsTakeOver => false;

    /// <summary>Called under the table's lock.</summary>
    public CacheTurn<TKey, T> Join(bool mustCreate)
    {
        if (Block is not null)
        {
            return Block.TryAddShare()
                ? new(this, CacheRole.HasShare, awaited: null, wait: null)
                : new(this, CacheRole.AwaitsRelease, this, _release.BeginWait());
        }

        CacheJob.Wait? wait = _creation.BeginWait();
        _waiters++;
        CacheRole role = mustCreate ? CacheRole.Creates : _wasAbandoned ? CacheRole.JoinsLate : CacheRole.Joins;
        return new(this, role, _created, wait);
    }

    /// <summary>False if the value is there, and with it this waiter's share.</summary>
    public bool TryLeave()
    {
        CancellationTokenSource? abandon;
        lock (table.Gate)
        {
            if (Block is not null)
            {
                return false;
            }

            _wasAbandoned |= --_waiters == 0;
            abandon = _wasAbandoned ? _abandon : null;
        }

        abandon?.Cancel();
        return true;
    }

    public void Create(Func<TKey, T> create)
    {
        try
        {
            T value;
            using (_creation.Enter())
            {
                value = create(key);
            }

            // The creator is a waiter that cannot leave, so the opening share can simply go.
            Publish(Throw.IfReturnedNull(value, nameof(create))).DropShare();
        }
        catch (Exception failure)
        {
            Fail(failure);
        }
        finally
        {
            _created.Complete();
        }
    }

    public async Task CreateAsync(Func<TKey, CancellationToken, Task<T>> create)
    {
        ValueTask unwanted = default;
        try
        {
            T value;
            using (_creation.Enter())
            {
                _abandon = new CancellationTokenSource();
                value = await Throw.IfReturnedNull(create(key, _abandon.Token), nameof(create)).ConfigureAwait(false);
            }

            unwanted = Publish(Throw.IfReturnedNull(value, nameof(create))).DropShareAsync();
        }
        catch (Exception failure)
        {
            Fail(failure);
        }

        _created.Complete();

        // If everyone gave up, nobody is left to tell of a failed release, and it shows as an unobserved task.
        await unwanted.ConfigureAwait(false);
    }

    public override void Complete()
    {
        try
        {
            lock (table.Gate)
            {
                if (!_isRemoved)
                {
                    _isRemoved = true;
                    table.Remove(key, hadValue: Block is not null);
                }
            }
        }
        finally
        {
            base.Complete();
        }
    }

    /// <summary>Opens the count with a share for each waiter, and one more for the caller to drop.</summary>
    private ControlBlock<T> Publish(T value)
    {
        var block = new ControlBlock<T>(JobRelease.For(value, _release), expiry: this);
        block.Adopt(value);
        lock (table.Gate)
        {
            block.Open();
            for (int i = 0; i < _waiters; i++)
            {
                block.AddShareUnchecked();
            }

            Block = block;
            table.CountValue();
        }

        return block;
    }

    private void Fail(Exception failure)
    {
        Failure = ExceptionDispatchInfo.Capture(failure);
        Complete();
    }
}
