namespace Ownership.Internal;

/// <summary>Tells observers that a shared value's release has run. Only observed values have one.</summary>
internal class Expiry
{
    // Null, then perhaps a TaskCompletionSource for the waiters, then this object to say "done".
    private object? _state;

    /// <summary>False where the observer relies on seeing the release, so the value may not leave its count.</summary>
    public virtual bool AllowsTakeOver => true;

    public virtual void Complete()
    {
        // Pairs with the compare-and-swap in WaitAsync: a waiter either is seen here or sees "done".
        (Interlocked.Exchange(ref _state, this) as TaskCompletionSource<bool>)?.SetResult(true);
    }

    public Task WaitAsync(CancellationToken cancellationToken)
    {
        if (Volatile.Read(ref _state) is null)
        {
            // Waiters' code must not run inside someone else's Dispose.
            var waiters = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
            Interlocked.CompareExchange(ref _state, waiters, null);
        }

        return Volatile.Read(ref _state) is TaskCompletionSource<bool> pending
            ? pending.Task.WaitAsync(cancellationToken)
            : Task.CompletedTask;
    }
}
