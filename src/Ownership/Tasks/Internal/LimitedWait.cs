using Ownership.Internal;

namespace Ownership.Tasks.Internal;

/// <summary>
/// A race of a task against a timer and a token. One completion source decides it, so the result goes either to the
/// caller or to its release, never to both or neither.
/// </summary>
internal sealed class LimitedWait<T>
{
    // It holds the task itself, because unwrapping keeps every exception and the token of a cancellation.
    private readonly TaskCompletionSource<Task<T>> _outcome = new();

    /// <summary>With no milliseconds, only the token limits the wait.</summary>
    public static Task<T> Start(Task<T> task, long? milliseconds, CancellationToken cancellationToken)
    {
        var wait = new LimitedWait<T>();
        wait.CancelOn(cancellationToken);
        if (milliseconds is { } time)
        {
            wait.TimeOutAfter(time);
        }

        task.WhenEnded(wait.Offer);
        return wait._outcome.Task.Unwrap();
    }

    private void Offer(Task<T> ended)
    {
        if (!_outcome.TrySetResult(ended))
        {
            _ = Unwanted.ReleaseResultAsync(ended);
        }
    }

    private void CancelOn(CancellationToken token)
    {
        if (token.CanBeCanceled)
        {
            CancellationTokenRegistration registration = token.Register(() => _outcome.TrySetCanceled(token));
            _outcome.Task.WhenEnded(_ => Platform.Unregister(registration));
        }
    }

    private void TimeOutAfter(long milliseconds)
    {
        if (milliseconds == 0)
        {
            _outcome.TrySetException(new TimeoutException());
            return;
        }

        // On .NET Framework one delay covers only half of the longest timeout.
        int step = (int)Math.Min(milliseconds, int.MaxValue);
        var stopTimer = new CancellationTokenSource();
        Task delay = Task.Delay(step, stopTimer.Token);
        _outcome.Task.WhenEnded(_ => stopTimer.Cancel());
        delay.ConfigureAwait(false).GetAwaiter().OnCompleted(() =>
        {
            if (delay.HasSucceeded())
            {
                TimeOutAfter(milliseconds - step);
            }
        });
    }
}
