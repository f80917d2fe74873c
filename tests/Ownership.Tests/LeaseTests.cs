namespace Ownership.Tests;

/// <summary>What holds for a lease, wherever it comes from.</summary>
public abstract class LeaseContract
{
    private readonly Probe _probe = new();

    protected delegate Lease<Probe> Take();

    /// <summary>The source's only owner, and the way to lease from it.</summary>
    protected abstract (IDisposable Owner, Take Lease) Source(Shared<Probe> handle);

    [Fact]
    public void Lease_SourceDisposed_KeepsTheValueUntilItEnds()
    {
        var (owner, take) = Source(Shared.Create(_probe));
        var lease = take();

        owner.Dispose();
        Assert.Equal((_probe, 0, "Lease<Probe>(Probe)"), (lease.Value, _probe.Releases, lease.ToString()));
        lease.Dispose();

        Assert.Equal((1, "Lease<Probe>(disposed)"), (_probe.Releases, lease.ToString()));
    }

    [Fact]
    public void Dispose_Copies_EndOnceAndLeaveLaterLeasesAlone()
    {
        var (owner, take) = Source(Shared.Create(_probe));
        var lease = take();
        var copy = lease;
        lease.Dispose();
        var later = take();
        owner.Dispose();

        copy.Dispose();
        lease.Dispose();

        Assert.Contains("was disposed", ErrorOf(copy).Message);
        Assert.Equal((_probe, 0), (later.Value, _probe.Releases));
        later.Dispose();
        Assert.Equal(1, _probe.Releases);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(100)]
    public void Dispose_NestedAndOutOfOrder_ReleasesWithTheLast(int depth) => OnNewThread(() =>
    {
        var (owner, take) = Source(Shared.Create(_probe));
        Nest(depth, default);
        Assert.Equal(1, _probe.Releases);

        // Every other level ends its parent's lease, and takes a new one in the freed cell.
        void Nest(int level, Lease<Probe> parent)
        {
            using var mine = take();
            if (level % 2 == 0)
            {
                parent.Dispose();
                take().Dispose();
                Assert.Same(_probe, mine.Value);
            }

            if (level == 1)
            {
                owner.Dispose();
                Assert.Equal(0, _probe.Releases);
            }
            else
            {
                Nest(level - 1, mine);
            }
        }
    });

    [Fact]
    public void Dispose_ReleaseLeasesAndThrows_EndsAllTheSame()
    {
        using var other = Shared.Create(_probe);
        var failing = new Probe(onRelease: () =>
        {
            using var inner = other.Lease();
            throw new PlannedException();
        });
        var (owner, take) = Source(Shared.Create(failing));

        Assert.Throws<PlannedException>(() =>
        {
            using var lease = take();
            owner.Dispose();
            lease.Dispose();
        });

        Assert.Equal((1, 1), (failing.Releases, other.UseCount));
    }

    internal static ObjectDisposedException ErrorOf(Lease<Probe> lease)
    {
        try
        {
            _ = lease.Value;
            return null;
        }
        catch (ObjectDisposedException error)
        {
            return error;
        }
    }
}

public class SharedLeaseTests : LeaseContract
{
    protected override (IDisposable, Take) Source(Shared<Probe> handle) => (handle, handle.Lease);

    [Fact]
    public void Default_IsSpent()
    {
        default(Lease<Probe>).Dispose();
        Assert.Contains("TryLease", ErrorOf(default).Message);
    }

    [Fact]
    public void TryLease_Alive_Counts()
    {
        using var handle = Shared.Create("whole");
        using var part = handle.Project(text => text.Length);

        Assert.True(handle.TryLease(out var first));
        Assert.True(part.TryLease(out var second));

        Assert.Equal(("whole", 5, 4), (first.Value, second.Value, handle.UseCount));
    }
}

public class ProjectionLeaseTests : LeaseContract
{
    protected override (IDisposable, Take) Source(Shared<Probe> handle)
    {
        var view = ProjectAlone(handle);
        return (view, view.Lease);
    }

    internal static Shared<Probe> ProjectAlone(Shared<Probe> handle)
    {
        using (handle)
        {
            return handle.Project(probe => probe);
        }
    }
}

public class WeakLeaseTests : LeaseContract
{
    protected override (IDisposable, Take) Source(Shared<Probe> handle)
    {
        var weak = handle.ToWeak();
        return (handle, () => weak.TryLease(out var lease) ? lease : default);
    }
}

public class WeakProjectionLeaseTests : WeakLeaseTests
{
    protected override (IDisposable, Take) Source(Shared<Probe> handle) =>
        base.Source(ProjectionLeaseTests.ProjectAlone(handle));
}

public class SlotLeaseTests : LeaseContract
{
    protected override (IDisposable, Take) Source(Shared<Probe> handle)
    {
        var slot = new AtomicShared<Probe>(handle);
        return (slot, slot.Lease);
    }
}
