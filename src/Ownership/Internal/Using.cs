namespace Ownership.Internal;

/// <summary>Runs work on an owner's value, and disposes the owner when the work has ended.</summary>
internal static class Using
{
    public static async Task RunAsync<T>(Shared<T> owner, Func<T, Task> work)
        where T : notnull
    {
        try
        {
            await Throw.IfReturnedNull(work(owner.Value), nameof(work)).ConfigureAwait(false);
        }
        finally
        {
            await owner.DisposeAsync().ConfigureAwait(false);
        }
    }

    public static async Task<TResult> RunAsync<T, TResult>(Shared<T> owner, Func<T, Task<TResult>> work)
        where T : notnull
    {
        TResult? result = default;
        try
        {
            await RunAsync(owner, Keeping).ConfigureAwait(false);
            return result!;
        }
        catch when (result is IHandle)
        {
            // The release failed, so the owner that the work made will never reach the caller.
            Unobserved.Dispose(result);
            throw;
        }

        async Task Keeping(T value) =>
            result = await Throw.IfReturnedNull(work(value), nameof(work)).ConfigureAwait(false);
    }
}
