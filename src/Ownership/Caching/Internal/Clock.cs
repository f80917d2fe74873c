using System.Diagnostics;
using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>All that the caches know of time. Tests make one whose timers they fire themselves.</summary>
internal sealed class Clock(Func<TimeSpan, Action, IDisposable> startTimer)
{
    public static Clock Real { get; } = new(StartRealTimer)
    {
        Fork = static action => ThreadPool.UnsafeQueueUserWorkItem(Fire, action),
    };

    /// <summary>The time since some fixed moment. It never goes back.</summary>
    public Func<TimeSpan> Now { get; init; } = static () =>
        new((long)(Stopwatch.GetTimestamp() * ((double)TimeSpan.TicksPerSecond / Stopwatch.Frequency)));

    /// <summary>Runs part of a timer's work beside the rest. A test's clock stays on the thread that fires.</summary>
    public Action<Action> Fork { get; init; } = static action => action();

    /// <summary>Runs an action once after a delay, unless the result is disposed first.</summary>
    public IDisposable After(TimeSpan delay, Action action) => startTimer(delay, action);

    // A timer would keep the execution context of whoever happened to start it, and run the action in it.
    private static Timer StartRealTimer(TimeSpan delay, Action action)
    {
        using AsyncFlowControl? noFlow = ExecutionContext.IsFlowSuppressed() ? null : ExecutionContext.SuppressFlow();
        return new Timer(Fire, action, delay, Timeout.InfiniteTimeSpan);
    }

    private static void Fire(object? action)
    {
        try
        {
            ((Action)action!)();
        }
        catch (Exception failure)
        {
            Unobserved.Report(failure);
        }
    }
}
