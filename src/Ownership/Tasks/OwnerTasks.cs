using Ownership.Internal;
using Ownership.Tasks.Internal;

namespace Ownership;

/// <summary>Waits for tasks whose results must be disposed, and leaves no result without an owner.</summary>
/// <remarks>
/// Each method takes over its tasks, even if it throws: a result either comes back to the caller or is disposed, so
/// do not await those tasks again. An unwanted result is released by its <c>DisposeAsync</c> if it has one, and a
/// failure of that release goes to <see cref="TaskScheduler.UnobservedTaskException"/>. None of them stops the work;
/// give the work a token for that.
/// </remarks>
public static class OwnerTasks
{
    /// <summary>Waits for the task until the token is cancelled. A result that comes later is disposed.</summary>
    /// <typeparam name="T">The type of the result, which the caller owns.</typeparam>
    /// <param name="task">The task. If it has ended already, the token is not looked at.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <exception cref="ArgumentNullException"><paramref name="task"/> is null.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled first.</exception>
    public static Task<T> WaitOrDisposeAsync<T>(this Task<T> task, CancellationToken cancellationToken)
        where T : IDisposable? =>
        task.WaitOrDisposeAsync(Timeout.InfiniteTimeSpan, cancellationToken);

    /// <summary>Waits for the task for a limited time. A result that comes later is disposed.</summary>
    /// <typeparam name="T">The type of the result, which the caller owns.</typeparam>
    /// <param name="task">The task. If it has ended already, neither limit applies.</param>
    /// <param name="timeout">How long to wait, or <see cref="Timeout.InfiniteTimeSpan"/>.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <exception cref="ArgumentNullException"><paramref name="task"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The timeout is negative, or longer than a timer can run. The result is disposed.
    /// </exception>
    /// <exception cref="TimeoutException">The time ran out first.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled first.</exception>
    public static Task<T> WaitOrDisposeAsync<T>(
        this Task<T> task, TimeSpan timeout, CancellationToken cancellationToken = default)
        where T : IDisposable?
    {
        Throw.IfNull(task);
        long milliseconds = (long)timeout.TotalMilliseconds;
        if (milliseconds is < Timeout.Infinite or >= uint.MaxValue)
        {
            // In OpenAsync().WaitOrDisposeAsync(deadline - now), nobody else has the task.
            task.DisposeResult();
            throw new ArgumentOutOfRangeException(
                nameof(timeout), timeout, "The timeout must be from zero to 49 days, or Timeout.InfiniteTimeSpan.");
        }

        // A time just below zero has run out, even if it rounds to the -1 that means never.
        bool hasRunOut = milliseconds <= 0 && timeout != Timeout.InfiniteTimeSpan;
        Task<T> wait = task.WaitAsync(hasRunOut ? TimeSpan.Zero : timeout, cancellationToken);
        wait.WhenEnded(ended =>
        {
            if (!ended.HasSucceeded() && ended != task)
            {
                task.DisposeResult();
            }
        });
        return wait;
    }

    /// <summary>Disposes the task's result, now or when it comes. A failure of the task is ignored.</summary>
    /// <typeparam name="T">The type of the result.</typeparam>
    /// <param name="task">The task.</param>
    /// <exception cref="ArgumentNullException"><paramref name="task"/> is null.</exception>
    public static void DisposeResult<T>(this Task<T> task)
        where T : IDisposable?
    {
        Throw.IfNull(task);
        task.WhenEnded(static ended => _ = Unwanted.ReleaseResultAsync(ended));
    }

    /// <summary>
    /// Waits for every task, and gives all the results or none: if any task fails or is cancelled, the results of
    /// the others are released before this one ends as <c>Task.WhenAll</c> would.
    /// </summary>
    /// <typeparam name="T">The type of the results, which the caller owns.</typeparam>
    /// <param name="tasks">The tasks. If enumerating them throws, the results of those so far are disposed.</param>
    /// <exception cref="ArgumentNullException"><paramref name="tasks"/> is null.</exception>
    /// <exception cref="ArgumentException">A task is null. The results of the others are disposed.</exception>
    public static Task<T[]> WhenAll<T>(IEnumerable<Task<T>> tasks)
        where T : IDisposable? =>
        TaskGroup<T>.Take(tasks).WhenAll();

    /// <inheritdoc cref="WhenAll{T}(IEnumerable{Task{T}})"/>
    public static Task<T[]> WhenAll<T>(params Task<T>[] tasks)
        where T : IDisposable? =>
        TaskGroup<T>.Take(tasks).WhenAll();

    /// <summary>
    /// Gives the result of the first task to succeed, and disposes the others as they come. It fails only when every
    /// task has, and then as <c>Task.WhenAll</c> would.
    /// </summary>
    /// <typeparam name="T">The type of the result, which the caller owns.</typeparam>
    /// <param name="tasks">The tasks. If enumerating them throws, the results of those so far are disposed.</param>
    /// <exception cref="ArgumentNullException"><paramref name="tasks"/> is null.</exception>
    /// <exception cref="ArgumentException">
    /// There is no task, or one is null. The results of the others are disposed.
    /// </exception>
    public static Task<T> WhenAny<T>(IEnumerable<Task<T>> tasks)
        where T : IDisposable? =>
        TaskGroup<T>.Take(tasks) is { IsEmpty: false } group
            ? group.WhenAny()
            : throw new ArgumentException("There must be at least one task.", nameof(tasks));

    /// <inheritdoc cref="WhenAny{T}(IEnumerable{Task{T}})"/>
    public static Task<T> WhenAny<T>(params Task<T>[] tasks)
        where T : IDisposable? =>
        WhenAny((IEnumerable<Task<T>>)tasks);
}
