using Ownership.Diagnostics.Internal;
using Ownership.Internal;

namespace Ownership.Diagnostics;

/// <summary>
/// Follows a random sample of handles in production, and reports those that are collected while alive.
/// </summary>
/// <remarks>
/// It only reports: a leaked value is never released. To turn it on without code, set the AppContext switch
/// <c>Ownership.LeakMonitor.Enabled</c>, and optionally <c>Ownership.LeakMonitor.SampleOneIn</c>. On .NET 8 and
/// later, the meter <c>Ownership</c> counts the sampled handles that were created, released and leaked.
/// </remarks>
public static class LeakMonitor
{
    /// <summary>
    /// Raised on a thread-pool thread for each leak, one at a time. An exception from a handler is ignored.
    /// </summary>
    public static event EventHandler<LeakEventArgs>? LeakDetected;

    /// <summary>Whether new handles are being sampled.</summary>
    public static bool IsEnabled => Tracking.IsMonitorOn;

    /// <summary>Starts sampling new handles, or changes the rate.</summary>
    /// <param name="sampleOneIn">On average, one handle in this many is followed. 1 follows all.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="sampleOneIn"/> is less than 1.</exception>
    public static void Enable(int sampleOneIn = LeakSampler.DefaultOneIn)
    {
        if (sampleOneIn < 1)
        {
            throw new ArgumentOutOfRangeException(nameof(sampleOneIn), sampleOneIn, "The rate must be 1 or more.");
        }

        // In this order: the first use of Tracking reads the AppContext rate, which this one overrides.
        Tracking.SetMonitor(isOn: true);
        LeakSampler.Start(sampleOneIn);
    }

    /// <summary>Stops sampling. Handles that were already sampled are still reported.</summary>
    public static void Disable() => Tracking.SetMonitor(isOn: false);

    internal static void Report(HandleRecord handle)
    {
        var args = new LeakEventArgs(handle);
        foreach (Delegate handler in LeakDetected?.GetInvocationList() ?? [])
        {
            try
            {
                ((EventHandler<LeakEventArgs>)handler)(null, args);
            }
            catch (Exception)
            {
                // There is no caller to tell, and a broken logger must not end the process or mute the others.
            }
        }
    }
}
