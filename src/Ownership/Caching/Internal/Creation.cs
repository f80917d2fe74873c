using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>
/// The callers who wait for one call of a factory, and its outcome. A synchronous call that nobody joins has none.
/// </summary>
/// <param name="gate">The table's lock.</param>
/// <param name="canBeAbandoned">False for a synchronous factory, whose own caller cannot leave.</param>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer or link holds no resource.")]
internal sealed class Creation<T>(TableLock gate, bool canBeAbandoned) : Expiry
    where T : notnull
{
    private readonly CancellationTokenSource? _abandon = canBeAbandoned ? new() : null;
    private ControlBlock<T>? _block;
    private ExceptionDispatchInfo? _failure;
    private int _waiters;
    private bool _wasAbandoned;

    /// <summary>Cancelled once all waiters have left.</summary>
    public CancellationToken Abandoned => _abandon!.Token;

    /// <summary>Called under the lock.</summary>
    public Creation<T> Join()
    {
        _waiters++;
        return this;
    }

    /// <summary>False if the value is there, and with it this waiter's share.</summary>
    public bool TryLeave()
    {
        using (gate.Enter())
        {
            if (_block is not null)
            {
                return false;
            }

            if (--_waiters > 0 || _abandon is null)
            {
                return true;
            }

            _wasAbandoned = true;
        }

        try
        {
            _abandon.Cancel();
        }
        catch (AggregateException failure)
        {
            // The factory's callbacks are no business of the caller who happened to leave last.
            Unobserved.Report(failure);
        }

        return true;
    }

    /// <summary>
    /// Takes a share for each waiter, so that none can miss the value because another was quick to dispose it. Called
    /// under the lock.
    /// </summary>
    public void Succeed(ControlBlock<T> block)
    {
        for (int i = 0; i < _waiters; i++)
        {
            block.AddShareUnchecked();
        }

        _block = block;
    }

    /// <summary>Wakes the waiters to throw a failure, or with null to try again.</summary>
    public void Fail(Exception? failure)
    {
        using (gate.Enter())
        {
            // Whoever waits now came after the factory was told to stop, and never asked for that.
            _failure = failure is null || _wasAbandoned ? null : ExceptionDispatchInfo.Capture(failure);
        }

        Complete();
    }

    /// <summary>After the wait: the block that this waiter has a share of, or null to try again.</summary>
    public ControlBlock<T>? TakeResult()
    {
        _failure?.Throw();
        return _block;
    }
}
