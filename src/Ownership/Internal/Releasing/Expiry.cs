using System.Diagnostics.CodeAnalysis;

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

    // Waits that can be cancelled come and go on a list with a lock. So they listen to a relay that the pool sets off,
    // and the releasing thread never meets them.
    [SuppressMessage("Design", "CA1001", Justification = "A source with no timer and no link holds nothing.")]
    private sealed class Waiters
    {
        private readonly CancellationTokenSource _relay = new();

        public TaskCompletionSource<bool> Done { get; } = NewWaiter();

        public void WakeAll()
        {
            using (Interrupts.Postpone())
            {
                try
                {
                    Done.SetResult(true);
                }
                finally
                {
                    _ = Task.Run(_relay.Cancel);
                }
            }
        }

        public Task WaitOrCancelAsync(CancellationToken token)
        {
            using (Interrupts.Postpone())
            {
                return RaceAsync(token);
            }
        }

        // Task.WaitAsync could let a cancellation overtake a release that came before it.
        private async Task RaceAsync(CancellationToken token)
        {
            TaskCompletionSource<bool> waiter = NewWaiter();
            void Wake() => _ = Done.Task.IsCompleted ? waiter.TrySetResult(true) : waiter.TrySetCanceled(token);

            CancellationTokenRegistration onRelease = _relay.Token.Register(Wake), onCancel = token.Register(Wake);
            try
            {
                await waiter.Task.ConfigureAwait(false);
            }
            finally
            {
                Platform.Unregister(onRelease);
                Platform.Unregister(onCancel);
            }
        }

        // Waiters' code must not run inside someone else's Dispose.
        private static TaskCompletionSource<bool> NewWaiter() =>
            new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
