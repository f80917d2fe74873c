using System.Reflection;

namespace Ownership.Tests.Caching;

/// <summary>Makes caches whose timers fire only inside <see cref="Advance"/>, on its thread.</summary>
public sealed class FakeClock
{
    private readonly List<Alarm> _alarms = [];

    public TimeSpan Now { get; private set; }

    public int RunningTimers
    {
        get
        {
            lock (_alarms)
            {
                return _alarms.Count;
            }
        }
    }

    public SharedCache<TKey, T> NewSharedCache<TKey, T>(Action<T> release = null) =>
        Construct<SharedCache<TKey, T>>(null, release);

    public RetainingCache<TKey, T> NewRetainingCache<TKey, T>(
        int capacity, TimeSpan idleTime, Action<T> release = null) =>
        Construct<RetainingCache<TKey, T>>(capacity, idleTime, null, release);

    public void Advance(TimeSpan span)
    {
        TimeSpan end = Now + span;
        while (TakeNextDue(end) is { } alarm)
        {
            Now = alarm.Due > Now ? alarm.Due : Now;
            alarm.Ring();
        }

        Now = end;
    }

    /// <summary>Lets time pass while the timers are late, as on a busy thread pool.</summary>
    public void Skip(TimeSpan span) => Now += span;

    // The internal constructors take the library's clock last.
    private TCache Construct<TCache>(params object[] arguments)
    {
        ConstructorInfo constructor =
            typeof(TCache).GetConstructors(BindingFlags.Instance | BindingFlags.NonPublic).Single();
        object clock = Activator.CreateInstance(
            constructor.GetParameters()[^1].ParameterType, new Func<TimeSpan, Action, IDisposable>(Start));
        clock.GetType().GetProperty("Now").SetValue(clock, new Func<TimeSpan>(() => Now));
        return (TCache)constructor.Invoke([.. arguments, clock]);
    }

    private Alarm Start(TimeSpan delay, Action ring)
    {
        // The range of a real timer.
        Assert.InRange(delay.TotalMilliseconds, 1, uint.MaxValue - 1);
        lock (_alarms)
        {
            _alarms.Add(new Alarm(_alarms, Now + delay, ring));
            return _alarms[^1];
        }
    }

    private Alarm TakeNextDue(TimeSpan end)
    {
        lock (_alarms)
        {
            Alarm next = _alarms.Where(alarm => alarm.Due <= end).MinBy(alarm => alarm.Due);
            next?.Dispose();
            return next;
        }
    }

    private sealed class Alarm(List<Alarm> running, TimeSpan due, Action ring) : IDisposable
    {
        public TimeSpan Due => due;

        public void Ring() => ring();

        public void Dispose()
        {
            lock (running)
            {
                running.Remove(this);
            }
        }
    }
}
