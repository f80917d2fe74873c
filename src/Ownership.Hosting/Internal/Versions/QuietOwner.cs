namespace Ownership.Hosting.Internal;

/// <summary>
/// Owns a handle, and reports a failure of its release in place of throwing it. The last reader of a version is often a
/// request's scope, which may give up disposing its other services at the first exception.
/// </summary>
internal sealed class QuietOwner<T>([TakesOwnership] Shared<T> handle, Action<Exception> report)
    : IDisposable, IAsyncDisposable
    where T : notnull
{
    public void Dispose()
    {
        try
        {
            handle.Dispose();
        }
        catch (Exception failure)
        {
            report(failure);
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await handle.DisposeAsync().ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            report(failure);
        }
    }
}
