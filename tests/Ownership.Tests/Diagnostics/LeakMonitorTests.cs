using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Reflection;
using System.Runtime.Versioning;
using Ownership.Diagnostics;

namespace Ownership.Tests;

[Collection(nameof(Alone))]
public sealed class LeakMonitorTests : IDisposable
{
    private readonly BlockingCollection<LeakEventArgs> _leaks = [];

    public LeakMonitorTests()
    {
        LeakMonitor.LeakDetected += Throw;
        LeakMonitor.LeakDetected += Collect;
    }

    public void Dispose()
    {
        LeakMonitor.Disable();
        LeakMonitor.LeakDetected -= Throw;
        LeakMonitor.LeakDetected -= Collect;
    }

    [Fact]
    public void LeakDetected_HandleCollectedAlive_ReportsOnlyItAndReleasesNothing()
    {
        var probe = new Probe();
        LeakMonitor.Enable(sampleOneIn: 1);
        var before = ReadMeter();

        OnNewThread(() =>
        {
            using var first = Shared.Create(probe).Move();
            Unique.Create("tidy").MoveToShared().Dispose();
            _ = new FinalizingHolder(Unique.Create("finalized"));
            Forget(first);
        });
        CollectGarbage();

        var leak = NextLeak();
        Assert.Equal((HandleKind.Shared, typeof(Probe), "LeakMonitorTests.Forget"),
            (leak.Handle.Kind, leak.Handle.ValueType, leak.Handle.Place.Method));
        Assert.StartsWith("A Shared<Probe> made at LeakMonitorTests.Forget (LeakMonitorTests.cs:", leak.ToString());
        Assert.Contains("[called from LeakMonitorTests.LeakDetected_HandleCollectedAlive_", leak.ToString());
        Assert.Equal((0, 0), (probe.Releases, _leaks.Count));

        bool hasMeter =
            typeof(Shared).Assembly.GetCustomAttribute<TargetFrameworkAttribute>().FrameworkName.Contains("Core");
        Assert.Equal(
            hasMeter ? [("ownership.handles.created", 6L), ("ownership.handles.leaked", 1L),
                ("ownership.handles.released", 5L)] : [],
            ReadMeter().Select(count => (count.Key, count.Value - before[count.Key])));
    }

    [Fact]
    public void Enable_DefaultRate_SamplesAboutOneIn128()
    {
        using var shared = Shared.Create("value");
        long unsampled = BytesAllocatedBy(() => shared.Clone().Dispose());
        LeakMonitor.Enable();

        // A sampled handle allocates more. 1000 are expected, and these bounds are over nine deviations away.
        int sampled = Enumerable.Range(0, 128_000).Count(_ => BytesOfOneClone(shared) > unsampled);

        Assert.InRange(sampled, 700, 1300);
    }

    [Fact]
    public void Disable_AfterEnable_StopsSampling()
    {
        using var shared = Shared.Create("value");
        long unsampled = BytesAllocatedBy(() => shared.Clone().Dispose());
        Assert.Throws<ArgumentOutOfRangeException>("sampleOneIn", () => LeakMonitor.Enable(0));
        Assert.False(LeakMonitor.IsEnabled);
        LeakMonitor.Enable(1);
        Assert.True(LeakMonitor.IsEnabled && BytesOfOneClone(shared) > unsampled);

        LeakMonitor.Disable();

        Assert.Equal((false, unsampled), (LeakMonitor.IsEnabled, BytesOfOneClone(shared)));
    }

    private static long BytesOfOneClone(Shared<string> handle)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        handle.Clone().Dispose();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static void Forget(Shared<Probe> handle) => handle.Clone();

    private static void Throw(object sender, LeakEventArgs leak) => throw new PlannedException();

    private static SortedDictionary<string, long> ReadMeter()
    {
        SortedDictionary<string, long> counts = [];
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, self) =>
        {
            if (instrument.Meter.Name == "Ownership")
            {
                self.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((instrument, count, _, _) => counts[instrument.Name] = count);
        listener.Start();
        listener.RecordObservableInstruments();
        return counts;
    }

    private void Collect(object sender, LeakEventArgs leak) => _leaks.Add(leak);

    private LeakEventArgs NextLeak() => _leaks.TryTake(out var leak, Patience) ? leak : throw new TimeoutException();

    private sealed class FinalizingHolder(IDisposable handle)
    {
        ~FinalizingHolder() => handle.Dispose();
    }
}
