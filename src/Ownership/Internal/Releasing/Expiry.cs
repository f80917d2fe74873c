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

        return Volatile.Read(ref _state) is Waiters waiters ? waiters.WaitAsync(cancellationToken) : Task.CompletedTask;
    }

    // Task.WaitAsync would do the cancelling, but .NET Standard lacks it and Coyote cannot schedule it.
    private sealed class Waiters
    {
        private readonly TaskCompletionSource<bool> _patient = NewWaiter();

        // Also the lock.
        private readonly HashSet<TaskCompletionSource<bool>> _cancellable = [];

        public Task WaitAsync(CancellationToken cancellationToken) =>
            cancellationToken.CanBeCanceled ? WaitOrCancelAsync(cancellationToken) : _patient.Task;

        public void WakeAll()
        {
            lock (_cancellable)
            {
                _patient.SetResult(true);
                foreach (TaskCompletionSource<bool> waiter in _cancellable)
                {
                    waiter.TrySetResult(true);
                }
            }
        }

        // Waiters' code must not run inside someone else's Dispose.
        private static TaskCompletionSource<bool> NewWaiter() =>
            new(TaskCreationOptions.RunContinuationsAsynchronously);

        private async Task WaitOrCancelAsync(CancellationToken cancellationToken)
        {
            TaskCompletionSource<bool> waiter = NewWaiter();
            lock (_cancellable)
            {
                if (_patient.Task.IsCompleted)
                {
                    return;
                }

                _cancellable.Add(waiter);
            }

            var registration = cancellationToken.Register(() => waiter.TrySetCanceled(cancellationToken));
            try
            {
                await waiter.Task.ConfigureAwait(false);
            }
            finally
            {
                Platform.Unregister(registration);
                lock (_cancellable)
                {
                    _cancellable.Remove(waiter);
                }
            }
        }
    }
}
