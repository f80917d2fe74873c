namespace Ownership.Internal;

/// <summary>Tells observers that a shared value's release has run. Only observed values have one.</summary>
internal class Expiry
{
    // Null, then perhaps the Waiters, then this object to say "done".
    private object? _state;

    /// <summary>False where the observer relies on seeing the release, so the value may not leave its count.</summary>
    public virtual bool AllowsTakeOver => true;

    public virtual void Complete()
    {
        // Pairs with the compare-and-swap in WaitAsync: a waiter either is seen here or sees "done".
        (Interlocked.Exchange(ref _state, this) as Waiters)?.WakeAll();
    }

    public Task WaitAsync(CancellationToken cancellationToken)
    {
        if (Volatile.Read(ref _state) is null)
        {
            Interlocked.CompareExchange(ref _state, new Waiters(), null);
        }

        return Volatile.Read(ref _state) is not Waiters waiters ? Task.CompletedTask
            : cancellationToken.CanBeCanceled ? waiters.WaitOrCancelAsync(cancellationToken)
            : waiters.Done.Task;
    }

    // A task locks its list of continuations, and waits that can be cancelled keep coming and going on it. So they get
    // a second task, which the pool completes, and the releasing thread never meets them.
    private sealed class Waiters
    {
        private readonly TaskCompletionSource<bool> _relayed = new(TaskCreationOptions.RunContinuationsAsynchronously);

        // Waiters' code must not run inside someone else's Dispose.
        public TaskCompletionSource<bool> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void WakeAll()
        {
            using (Interrupts.Postpone())
            {
                Done.SetResult(true);
                _ = Task.Run(() => _relayed.SetResult(true));
            }
        }

        // Task.WaitAsync could let a cancellation overtake a release that came before it.
        public async Task WaitOrCancelAsync(CancellationToken token)
        {
            var cancelled = new TaskCompletionSource<bool>();
            CancellationTokenRegistration registration;
            Task<Task<bool>> first;
            using (Interrupts.Postpone())
            {
                registration = token.Register(() => _ = Done.Task.IsCompleted || cancelled.TrySetCanceled(token));
                first = Task.WhenAny(cancelled.Task, _relayed.Task);
            }

            Task outcome = await first.ConfigureAwait(false);
            Platform.Unregister(registration);
            await outcome.ConfigureAwait(false);
        }
    }
}
