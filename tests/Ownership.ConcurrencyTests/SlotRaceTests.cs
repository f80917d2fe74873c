using static Ownership.ConcurrencyTests.Explorer;

namespace Ownership.ConcurrencyTests;

public abstract class SlotRaces(bool isFast)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Readers_AgainstTwoWriters_SeeOnlyLiveValues(bool disposesToo) => Explore(() =>
    {
        Resource[] values = [new(), new(), new()];
        var slot = SlotOf(Shared.Create(values[0]));

        Race(
            () => Read(slot),
            () => UnlessSpent(() =>
            {
                using var loaded = slot.Load();
                loaded.Value.Use();
            }),
            () => UnlessSpent(() => slot.Store(Shared.Create(values[1]))),
            () =>
            {
                slot.Exchange(Shared.Create(values[2])).Dispose();
                (disposesToo ? slot : null)?.Dispose();
            });

        Assert.Equal(disposesToo ? 3 : 2, values.Count(value => value.IsReleased));
    });

    [Fact]
    public void Lease_AgainstOneWriter_NeverFindsTheSlotEmpty() => Explore(schedules: 1000, scenario: () =>
    {
        var old = new Resource();
        using var slot = SlotOf(Shared.Create(old));

        Race(() => Assert.True(Read(slot)), () => slot.Store(Shared.Create(new Resource())));

        Assert.True(old.IsReleased);
    });

    [Fact]
    public void Readers_AgainstDispose_ReleaseWithTheLast() => Explore(() =>
    {
        var value = new Resource();
        var slot = SlotOf(Shared.Create(value));

        Race(() => Read(slot), () => Read(slot), slot.Dispose, slot.Dispose);

        Assert.True(value.IsReleased);
    });

    [Fact]
    public void Unwrap_OfAnExchangedValue_FailsWhileItIsLeased() => Explore(() =>
    {
        var value = new Resource();
        using var slot = SlotOf(Shared.Create(value));

        Race(() => Read(slot), () =>
        {
            using var old = slot.Exchange(null);
            (old.TryMoveToUnique(out var unique) ? unique : null)?.Dispose();
        });

        Assert.True(value.IsReleased);
    });

    [Fact]
    public void CompareAndStore_TwoWriters_OneWins() => Explore(() =>
    {
        using Shared<Resource> old = Shared.Create(new Resource()), next = Shared.Create(new Resource());
        using var slot = SlotOf(old.Clone());
        bool first = false, second = false;

        Race(
            () => first = slot.CompareAndStore(old, next),
            () => second = slot.CompareAndStore(old, next),
            () => Read(slot));

        Assert.Equal((true, 1, 2), (first != second, old.UseCount, next.UseCount));
    });

    [Fact]
    public void Readers_WhileTheGateGoesFast_AreStillPaid() => Explore(() =>
    {
        var value = new Resource();
        var slot = SlotOf(Shared.Create(value));

        Race(() => Read(slot), () => Gates.MakeFast(slot), slot.Dispose);

        Assert.True(value.IsReleased);
    });

    private AtomicShared<Resource> SlotOf(Shared<Resource> handle)
    {
        var slot = new AtomicShared<Resource>(handle);
        Assert.True(!isFast || Gates.MakeFast(slot));
        return slot;
    }

    private static bool Read(AtomicShared<Resource> slot)
    {
        if (!slot.TryLease(out var lease))
        {
            return false;
        }

        lease.Value.Use();
        lease.Dispose();
        return true;
    }
}

public class SlotRaceTests() : SlotRaces(isFast: false);

public class FastSlotRaceTests() : SlotRaces(isFast: true);
