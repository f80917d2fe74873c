namespace Ownership.Internal;

/// <summary>
/// For releases that nobody waits for. Their failures go to <see cref="TaskScheduler.UnobservedTaskException"/>,
/// where throwing on a timer or in a continuation would end the process.
/// </summary>
internal static class Unobserved
{
    public static void Report(Exception failure) => _ = Task.FromException(failure);

    /// <summary>Disposes a resource, asynchronously where it can be. Never throws.</summary>
    public static void Dispose(object? resource) => _ = DisposeAsync(resource);

    /// <summary>The task never fails. The caller's context is hidden: it may be blocked, or soon gone.</summary>
    public static Task DisposeAsync(object? resource) => NoContext.Run(ReleaseAsync, resource);

    private static async Task ReleaseAsync(object? resource)
    {
        try
        {
            await Release.RunAsync(resource).ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            // Not left to this method's task, which would swallow a cancellation.
            Report(failure);
        }
    }
}
