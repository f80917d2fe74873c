#if !NET
using System.Runtime.CompilerServices;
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

        // Mono keeps a disposed timer until its next tick, so the timer's way to the outcome is cut at the end.
        var pending = new StrongBox<TaskCompletionSource<Task<T>>?>(outcome);
        var timer = new Timer(TimeOut, pending, timeout, Timeout.InfiniteTimeSpan);
        if (timeout == TimeSpan.Zero)
        {
            TimeOut(pending);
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
            pending.Value = null;
            registration.Dispose();
        });
        return outcome.Task;

        static void TimeOut(object? pending) =>
            ((StrongBox<TaskCompletionSource<Task<T>>?>)pending!).Value?.TrySetException(new TimeoutException());
    }
}
#endif
