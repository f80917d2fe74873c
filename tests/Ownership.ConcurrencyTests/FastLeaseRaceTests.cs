using static Ownership.ConcurrencyTests.Explorer;

namespace Ownership.ConcurrencyTests;

public class FastLeaseRaceTests
{
    [Fact]
    public void Leases_AgainstTheLastDisposeAndALock_ReleaseOnceAndNotEarly() => Explore(() =>
    {
        var (resource, owner, weak) = FastValue();

        Race(() => Read(weak), () => Read(weak), owner.Dispose, () => weak.Lock()?.Dispose());

        Assert.True(resource.IsReleased);
    });

    [Fact]
    public void Lease_AgainstAGateThatClosesAndOpensAgain_IsPaidOnce() => Explore(() =>
    {
        var (resource, owner, weak) = FastValue();

        Race(() => Read(weak), owner.Dispose, () =>
        {
            using var revived = weak.Lock();
            _ = revived is not null && Gates.MakeFast(revived);
            Read(weak);
        });

        Assert.True(resource.IsReleased);
    });

    [Fact]
    public void Lease_EndsAsTheNextBeginsOnAnotherValue_IsNotPaidForTheWrongOne() => Explore(() =>
    {
        var (first, firstOwner, firstWeak) = FastValue();
        var (second, secondOwner, secondWeak) = FastValue();

        Race(() => Array.ForEach([firstWeak, secondWeak], Read), firstOwner.Dispose, secondOwner.Dispose);

        Assert.True(first.IsReleased && second.IsReleased);
    });

    [Fact]
    public void MakeExclusive_AgainstALease_HidesTheWrite() => Explore(() =>
    {
        var (_, owner, weak) = FastValue();

        Race(() => Shared.MakeExclusive(ref owner, _ => new Resource()).IsWritten = true, () => Read(weak));
    });

    private static (Resource, Shared<Resource>, Weak<Resource>) FastValue()
    {
        var resource = new Resource();
        var owner = Shared.Create(resource);
        Assert.True(Gates.MakeFast(owner));
        return (resource, owner, owner.ToWeak());
    }

    private static void Read(Weak<Resource> weak)
    {
        if (weak.TryLease(out var lease))
        {
            lease.Value.Use();
            Assert.False(lease.Value.IsWritten, "A lease saw the write.");
            lease.Dispose();
        }
    }
}
