namespace Ownership.Internal;

/// <summary>
/// Waits for an async-only release. The release starts on this thread, but sees neither its synchronization
/// context nor its task scheduler: a continuation sent to either could be waiting for this very thread.
/// </summary>
internal static class BlockingRelease
{
    public static void Run(IAsyncDisposable resource, Expiry? expiry)
    {
        SynchronizationContext? context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        Task release;
        try
        {
            release = TaskScheduler.Current == TaskScheduler.Default
                ? AsyncRelease.RunAsync(resource, expiry).AsTask()
                : StartOnDefaultScheduler(resource, expiry);
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }

        release.GetAwaiter().GetResult();
    }

    private static Task StartOnDefaultScheduler(IAsyncDisposable resource, Expiry? expiry)
    {
        var start = new Task<Task>(() => AsyncRelease.RunAsync(resource, expiry).AsTask());
        start.RunSynchronously(TaskScheduler.Default);
        return start.Result;
    }
}
