namespace Ownership.Tests;

/// <summary>A much-read value's leases hold no share. Nothing that a user can see may change with that.</summary>
public class FastLeaseTests
{
    private readonly Probe _probe = new();

    [Fact]
    public void Lease_ManyTimesInTurn_MakesEachSourceFast() => OnNewThread(() =>
    {
        using Shared<string> shared = Shared.Create("shared"), watched = Shared.Create("watched");
        using var slot = new AtomicShared<string>(Shared.Create("slot"));
        var weak = watched.ToWeak();
        object[] sources = [shared, watched, slot];

        LeaseEach(500);
        Assert.DoesNotContain(sources, Workings.IsFast);
        LeaseEach(10_000);

        Assert.All(sources, source => Assert.Equal(Workings.CanGoFast, Workings.IsFast(source)));

        void LeaseEach(int times)
        {
            for (int i = 0; i < times; i++)
            {
                shared.Lease().Dispose();
                slot.Lease().Dispose();
                weak.TryLease(out var lease);
                lease.Dispose();
            }
        }
    });

    [Fact]
    public void UseCount_Leased_CountsTheLeasesOnEveryThread()
    {
        var shared = Workings.MakeFast(Shared.Create(_probe));
        var weak = shared.ToWeak();
        using var first = shared.Lease();

        OnNewThread(() =>
        {
            using var second = shared.Lease();
            Assert.Equal((3, 3), (shared.UseCount, weak.UseCount));
            shared.Dispose();
            Assert.Equal((2, false), (weak.UseCount, weak.IsExpired));
        });

        Assert.Equal((1, 0), (weak.UseCount, _probe.Releases));
    }

    [Fact]
    public async Task DisposeAsync_NoLeaseRuns_ReleasesAtOnce()
    {
        var probe = new DualProbe();
        var shared = Workings.MakeFast(Shared.Create(probe));
        var weak = shared.ToWeak();
        shared.Lease().Dispose();

        await shared.DisposeAsync();

        Assert.Equal(("async", false, true), (Assert.Single(probe.Calls), weak.TryLease(out _), weak.IsExpired));
    }

    [Fact]
    public void TryMoveToUnique_Leased_FailsUntilTheLeaseEnds()
    {
        var shared = Workings.MakeFast(Shared.Create(_probe));
        var weak = shared.ToWeak();
        using (shared.Lease())
        {
            Assert.False(shared.TryMoveToUnique(out _));
        }

        Assert.True(shared.TryMoveToUnique(out var unique));

        Assert.Equal((_probe, 0, false), (unique.Value, _probe.Releases, weak.TryLease(out _)));
    }

    [Fact]
    public void MakeExclusive_Leased_CopiesOnlyThen()
    {
        var shared = Workings.MakeFast(Shared.Create(_probe));
        Assert.Same(_probe, Shared.MakeExclusive(ref shared, _ => new Probe()));

        using (Workings.MakeFast(shared).Lease())
        {
            Assert.NotSame(_probe, Shared.MakeExclusive(ref shared, _ => new Probe()));
            Assert.Equal(0, _probe.Releases);
        }

        Assert.Equal(1, _probe.Releases);
    }

    [Fact]
    public void Lock_WhileOnlyALeaseKeepsTheValue_CanGoFastAgain()
    {
        var shared = Workings.MakeFast(Shared.Create(_probe));
        var weak = shared.ToWeak();
        var early = shared.Lease();
        shared.Dispose();

        var revived = Workings.MakeFast(weak.Lock());
        var late = revived.Lease();
        early.Dispose();
        revived.Dispose();
        Assert.Equal((1, 0), (weak.UseCount, _probe.Releases));
        late.Dispose();

        Assert.Equal(1, _probe.Releases);
    }
}

public class FastSharedLeaseTests : SharedLeaseTests
{
    protected override (IDisposable, Take) Source(Shared<Probe> handle) => base.Source(Workings.MakeFast(handle));
}

public class FastProjectionLeaseTests : ProjectionLeaseTests
{
    protected override (IDisposable, Take) Source(Shared<Probe> handle) => base.Source(Workings.MakeFast(handle));
}

public class FastWeakLeaseTests : WeakLeaseTests
{
    protected override (IDisposable, Take) Source(Shared<Probe> handle) => base.Source(Workings.MakeFast(handle));
}

public class FastSlotLeaseTests : LeaseContract
{
    protected override (IDisposable, Take) Source(Shared<Probe> handle)
    {
        var slot = Workings.MakeFast(new AtomicShared<Probe>(handle));
        return (slot, slot.Lease);
    }
}
