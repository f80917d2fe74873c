namespace Ownership.Internal;

/// <summary>Runs work on an owner's value, and disposes the owner when the work has ended.</summary>
internal static class Using
{
    public static async Task RunAsync<T>(Shared<T> owner, Func<T, Task> work)
        where T : notnull
    {
        await using (owner.ConfigureAwait(false))
        {
            await Throw.IfReturnedNull(work(owner.Value), nameof(work)).ConfigureAwait(false);
        }
    }

    public static async Task<TResult> RunAsync<T, TResult>(Shared<T> owner, Func<T, Task<TResult>> work)
        where T : notnull
    {
        TResult? result = default;
        try
        {
            await using (owner.ConfigureAwait(false))
            {
                return result = await Throw.IfReturnedNull(work(owner.Value), nameof(work)).ConfigureAwait(false);
            }
        }
        catch when (result is IHandle)
        {
            // The release failed, so the owner that the work made will never reach the caller.
            Unobserved.Dispose(result);
            throw;
        }
    }
}
