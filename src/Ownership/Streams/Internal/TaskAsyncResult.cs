using Ownership.Internal;

namespace Ownership.Streams.Internal;

/// <summary>A task in the shape of the Begin and End methods. .NET Standard has no adapter for that.</summary>
internal sealed class TaskAsyncResult(Task task, object? state) : IAsyncResult
{
    private readonly Task _task = task;

    public object? AsyncState => state;

    public WaitHandle AsyncWaitHandle => ((IAsyncResult)_task).AsyncWaitHandle;

    public bool CompletedSynchronously { get; } = task.IsCompleted;

    public bool IsCompleted => _task.IsCompleted;

    public static IAsyncResult Begin(Task task, AsyncCallback? callback, object? state)
    {
        var result = new TaskAsyncResult(task, state);
        if (result.CompletedSynchronously)
        {
            callback?.Invoke(result);
        }
        else if (callback is not null)
        {
            task.ConfigureAwait(false).GetAwaiter().OnCompleted(() => callback(result));
        }

        return result;
    }

    public static TTask Unwrap<TTask>(IAsyncResult asyncResult)
        where TTask : Task
    {
        Throw.IfNull(asyncResult);
        return (asyncResult as TaskAsyncResult)?._task as TTask ??
            throw new ArgumentException("It did not come from the matching Begin method.", nameof(asyncResult));
    }
}
