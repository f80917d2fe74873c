using System.Runtime.ExceptionServices;

namespace Ownership.Tests;

/// <summary>
/// For tests that count allocations or use process-wide state, which an audit elsewhere would disturb.
/// </summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;

public static class Harness
{
    /// <summary>Only turns a hang into a failure; no test measures time.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static TaskCompletionSource Gate() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static void CollectGarbage()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
    }

    /// <summary>On a small stack, and without the test's synchronization context.</summary>
    public static void OnNewThread(Action action)
    {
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
        CollectGarbage();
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
