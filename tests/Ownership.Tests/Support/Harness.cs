using System.Runtime.ExceptionServices;

namespace Ownership.Tests;

/// <summary>
/// For tests that count allocations or use process-wide state, which an audit elsewhere would disturb.
/// </summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;

public static class Harness
{
    /// <summary>Only turns a hang into a failure; no test measures time. In the browser a wait spins.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(IsBrowser ? 20 : 120);

    public static bool IsBrowser => OperatingSystem.IsBrowser();

    public static TaskCompletionSource Gate() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static void CollectGarbage()
    {
        if (IsBrowser)
        {
            throw new PlatformNotSupportedException("Finalizers run only once the test has yielded.");
        }

        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
    }

    /// <summary>On a small stack, and without the test's synchronization context. In the browser, in place.</summary>
    public static void OnNewThread(Action action)
    {
        if (IsBrowser && ExecutionContext.Capture() is { } flow)
        {
            ExecutionContext.Run(flow, _ => action(), null);
            return;
        }

        ExceptionDispatchInfo failure = null;
        var thread = new Thread(
            () => failure = Record.Exception(action) is { } thrown ? ExceptionDispatchInfo.Capture(thrown) : null,
            maxStackSize: 512 * 1024)
        { IsBackground = true };
        thread.Start();
        Assert.True(thread.Join(Patience), "The thread hung.");
        failure?.Throw();
    }

    /// <summary>Makes an object on another thread, so that no stack slot of the test keeps it.</summary>
    public static WeakReference Watch(Func<object> make)
    {
        WeakReference watched = null;
        OnNewThread(() => watched = new WeakReference(make()));
        return watched;
    }

    public static bool IsReachable(WeakReference watched)
    {
        (IsBrowser ? new Action(GC.Collect) : CollectGarbage)();
        return watched.IsAlive;
    }

    public static long BytesAllocatedBy(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    public static void AssertSpent(string how, Action use)
    {
        var error = Assert.Throws<ObjectDisposedException>(use);
        Assert.Contains($"was {how}", error.Message);
    }

    public static void AssertNullArgument(string name, Action call) => Assert.Throws<ArgumentNullException>(name, call);
}
