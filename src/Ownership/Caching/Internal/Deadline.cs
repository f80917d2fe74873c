namespace Ownership.Caching.Internal;

/// <summary>When a value that is made now reaches its greatest age.</summary>
internal sealed class Deadline(Clock clock, TimeSpan maxAge)
{
    private readonly TimeSpan _start = clock.Now();

    public bool HasPassed => Left <= TimeSpan.Zero;

    private TimeSpan Left => maxAge - (clock.Now() - _start);

    /// <summary>The action may run early: a timer counts in whole milliseconds, and not for ever.</summary>
    public IDisposable StartTimer(Action action) => clock.After(
        TimeSpan.FromMilliseconds(Math.Min(Math.Max(Math.Ceiling(Left.TotalMilliseconds), 1), int.MaxValue)), action);
}
