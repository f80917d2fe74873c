namespace Ownership.Caching.Internal;

/// <summary>How often to look for idle values, and after how many idle periods to let one go.</summary>
/// <remarks>
/// Nothing tells the cache when a use ends, only that it ended during some period. Two more periods of 0.55 idle
/// times put the release 1.1 to 1.65 idle times after that end, which leaves room for an early or late timer.
/// </remarks>
internal sealed class SweepPlan
{
    public SweepPlan(TimeSpan idleTime)
    {
        // A timer counts in whole milliseconds, and not for ever.
        double period = Math.Min(Math.Ceiling(idleTime.TotalMilliseconds * 0.55), int.MaxValue);
        Period = TimeSpan.FromMilliseconds(period);
        IdleSweeps = (int)Math.Ceiling(idleTime.TotalMilliseconds / period);
    }

    public TimeSpan Period { get; }

    public int IdleSweeps { get; }
}
