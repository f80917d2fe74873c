using Ownership.Internal;

namespace Ownership.Tasks.Internal;

/// <summary>Disposes the results that no caller will get.</summary>
internal static class Unwanted
{
    /// <summary>Takes a task that has ended, in any way. The task that it returns never fails.</summary>
    public static Task ReleaseResultAsync<T>(Task<T> ended)
    {
        if (!ended.HasSucceeded())
        {
            // Marks the failure as seen: nobody wanted the outcome, so it is no news.
            _ = ended.Exception;
            return Task.CompletedTask;
        }

        return Unobserved.DisposeAsync(ended.Result);
    }
}
