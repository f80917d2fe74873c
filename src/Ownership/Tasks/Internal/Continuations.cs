namespace Ownership.Tasks.Internal;

/// <summary>Follows a task without awaiting it.</summary>
internal static class Continuations
{
    /// <summary>
    /// Runs an action, which must not throw, on the thread that ends the task. An await would be queued if that thread
    /// has a synchronization context, and so lose the order in which tasks ended.
    /// </summary>
    public static void WhenEnded<T>(this Task<T> task, Action<Task<T>> action) =>
        _ = task.ContinueWith(
            action, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    public static bool HasSucceeded(this Task task) => task.Status == TaskStatus.RanToCompletion;
}
