#if !NET
using Ownership.Tasks.Internal;

namespace Ownership.Internal;

/// <summary><c>Task.WaitAsync</c>, which .NET Standard lacks.</summary>
internal static class TaskWaits
{
    public static Task<T> WaitAsync<T>(this Task<T> task, TimeSpan timeout, CancellationToken cancellationToken) =>
        task.IsCompleted || (timeout == Timeout.InfiniteTimeSpan && !cancellationToken.CanBeCanceled)
            ? task
            : Race(task, timeout, cancellationToken).Unwrap();

    // The result is the task itself, because unwrapping keeps every exception and the token of a cancellation.
    private static Task<Task<T>> Race<T>(Task<T> task, TimeSpan timeout, CancellationToken token)
    {
        var outcome = new TaskCompletionSource<Task<T>>();
        CancellationTokenRegistration registration = token.Register(() => outcome.TrySetCanceled(token));
        var timer = new Timer(TimeOut, null, timeout, Timeout.InfiniteTimeSpan);
        if (timeout == TimeSpan.Zero)
        {
            TimeOut(null);
        }

        // A task forgets a continuation that is cancelled, so waits that were given up do not pile up on it.
        var forget = new CancellationTokenSource();
        _ = task.ContinueWith(
            _ => outcome.TrySetResult(task),
            forget.Token,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
        outcome.Task.WhenEnded(_ =>
        {
            forget.Cancel();
            timer.Dispose();
            registration.Dispose();
        });
        return outcome.Task;

        void TimeOut(object? state) => outcome.TrySetException(new TimeoutException());
    }
}
#endif
