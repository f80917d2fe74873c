using static Ownership.ConcurrencyTests.Explorer;

namespace Ownership.ConcurrencyTests;

public enum Act
{
    Dispose,
    DisposeAsync,
    Clone,
    Move,
    Lock,
    Lease,
    Unwrap,
    MakeExclusive,
    WhenExpired,
    GoFast,
}

public class SharedRaceTests
{
    private const int Kinds = 4;

    public static TheoryData<Act, Act> Pairs()
    {
        TheoryData<Act, Act> pairs = [];
        foreach (Act first in Enum.GetValues<Act>())
        {
            foreach (Act second in Enum.GetValues<Act>().Where(second => second >= first))
            {
                pairs.Add(first, second);
            }
        }

        return pairs;
    }

    // Each thread acts and then disposes, on one handle or on two, of each kind in turn.
    [Theory]
    [MemberData(nameof(Pairs))]
    public void Pair_OnOneHandleOrTwo_ReleasesOnceAndNotEarly(Act first, Act second)
    {
        int round = 0;
        Explore(schedules: 160, scenario: () =>
        {
            var resource = new Resource();
            var mine = Handle(resource, kind: round % Kinds);
            var yours = round++ / Kinds % 2 == 0 ? mine : mine.Clone();
            var weak = first == Act.Lock || second == Act.Lock ? mine.ToWeak() : null;
            List<Task> expiries = [];

            Race(() => Perform(first, mine, weak, expiries), () => Perform(second, yours, weak, expiries));

            Assert.True(resource.IsReleased, "The value was never released.");
            Assert.All(expiries, expiry => Assert.True(expiry.IsCompleted, "A waiter was forgotten."));
        });
    }

    [Fact]
    public void Dispose_TwiceWhileAnotherCloneComes_TouchesNoOtherShare() => Explore(() =>
    {
        using var keeper = Shared.Create(new Resource());
        var clone = keeper.Clone();
        Shared<Resource> successor = null;

        Race(clone.Dispose, () =>
        {
            clone.Dispose();
            successor = keeper.Clone();
        });

        Assert.Equal(2, successor.UseCount);
    });

    [Fact]
    public void MakeExclusive_AgainstALateCloneOrLock_HidesTheWrite() => Explore(() =>
    {
        var mine = Shared.Create(new Resource());
        var yours = mine.Clone();
        var weak = mine.ToWeak();

        Race(
            () =>
            {
                yours.Dispose();
                Shared.MakeExclusive(ref mine, _ => new Resource()).IsWritten = true;
            },
            () =>
            {
                using var late = yours.TryClone(out var clone) ? clone : weak.Lock();
                late?.Value.Use();
                Assert.False(late?.Value.IsWritten ?? false, "Another owner saw the write.");
            });
    });

    [Fact]
    public void Lock_AgainstTheLastDispose_NeverRisesFromZero() => Explore(() =>
    {
        var resource = new Resource();
        var owner = Handle(resource, kind: 2);
        var weak = owner.ToWeak();
        void LockAfterLooking()
        {
            bool wasExpired = weak.IsExpired;
            using var locked = weak.Lock();
            Assert.False(wasExpired && locked is not null, "An expired weak was locked.");
            locked?.Value.Use();
        }

        Race(owner.Dispose, LockAfterLooking, LockAfterLooking);

        Assert.True(resource.IsReleased);
    });

    [Fact]
    public void WhenExpired_AgainstTheLastDispose_CompletesAfterTheRelease() => Explore(() =>
    {
        var resource = new Resource();
        var owner = Shared.Create(resource);
        var weak = owner.ToWeak();

        Race(owner.Dispose, () =>
        {
            weak.WhenExpired().Wait();
            Assert.True(resource.IsReleased);
        });
    });

    [Fact]
    public void Value_OfAStructAgainstDispose_IsWholeOrThrows() => Explore(() =>
    {
        var shared = Shared.Create((1L, 2L));
        var unique = Unique.Create((1L, 2L));

        Race(shared.Dispose, unique.Dispose, () =>
        {
            UnlessSpent(() => Assert.Equal((1, 2), shared.Value));
            UnlessSpent(() => Assert.Equal((1, 2), unique.Value));
        });
    });

    [Fact]
    public void Unique_AnyTwoWaysToSpendIt_OneWins()
    {
        Action<Unique<Resource>>[] ways =
        [
            unique => unique.Dispose(),
            unique => unique.Move().Dispose(),
            unique => unique.MoveToShared().Dispose(),
            unique => unique.Detach().Dispose(),
        ];
        int round = 0;
        Explore(() =>
        {
            var resource = new Resource();
            var unique = Unique.Create(resource);
            var (first, second) = (ways[round % 4], ways[round++ / 4 % 4]);

            Race(() => UnlessSpent(() => first(unique)), () => UnlessSpent(() => second(unique)));

            Assert.True(resource.IsReleased);
        });
    }

    private static Shared<Resource> Handle(Resource resource, int kind)
    {
        if (kind == 3)
        {
            using var whole = Shared.Create<object>(resource);
            return whole.CloneAs<Resource>();
        }

        var first = Shared.Create(resource);
        if (kind == 1)
        {
            Gates.MakeFast(first);
        }

        return kind == 2 ? first.Move() : first;
    }

    private static void Perform(Act act, Shared<Resource> handle, Weak<Resource> weak, List<Task> expiries)
    {
        UnlessSpent(() =>
        {
            switch (act)
            {
                case Act.DisposeAsync:
                    Wait(handle.DisposeAsync());
                    break;
                case Act.Clone:
                    UseAndDispose(handle.Clone());
                    break;
                case Act.Move:
                    UseAndDispose(handle.Move());
                    break;
                case Act.Lock:
                    handle.Dispose();
                    UseAndDispose(weak.Lock());
                    break;
                case Act.Lease:
                    using (var lease = handle.Lease())
                    {
                        lease.Value.Use();
                    }

                    break;
                case Act.GoFast:
                    Gates.MakeFast(handle);
                    goto case Act.Lease;
                case Act.Unwrap when handle.TryMoveToUnique(out var unique):
                    unique.Value.Use();
                    unique.Dispose();
                    break;
                case Act.MakeExclusive:
                    var slot = handle;
                    Shared.MakeExclusive(ref slot, original =>
                    {
                        original.Use();
                        return new Resource();
                    });
                    UseAndDispose(slot.Clone());
                    slot.Dispose();
                    break;
                case Act.WhenExpired:
                    Task expiry = handle.ToWeak().WhenExpired();
                    expiries.Add(expiry);
                    break;
            }
        });
        handle.Dispose();
        Assert.False(handle.IsAlive);
    }

    private static void UseAndDispose(Shared<Resource> owner)
    {
        Assert.True(owner is null || owner.UseCount > 0, "A new owner has no share.");
        owner?.Value.Use();
        owner?.Dispose();
    }
}
