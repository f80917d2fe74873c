using Microsoft.Coyote.Rewriting;

namespace Ownership.Internal;

/// <summary>
/// Starts the user's code on this thread, but hides the caller's synchronization context and task scheduler. For
/// work that has to go on while that caller is blocked, or after its window has closed.
/// </summary>
[SkipRewriting] // Coyote refuses any use of a context, though all of this stays on the calling thread.
internal static class NoContext
{
    public static TResult Run<TState, TResult>(Func<TState, TResult> work, TState state) =>
        SynchronizationContext.Current is null && TaskScheduler.Current == TaskScheduler.Default
            ? work(state)
            : HideAndRun(work, state);

    private static TResult HideAndRun<TState, TResult>(Func<TState, TResult> work, TState state)
    {
        SynchronizationContext? context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            if (TaskScheduler.Current == TaskScheduler.Default)
            {
                return work(state);
            }

            var task = new Task<TResult>(() => work(state), TaskCreationOptions.DenyChildAttach);
            task.RunSynchronously(TaskScheduler.Default);
            return task.GetAwaiter().GetResult();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }
}
