namespace Ownership.Tests;

/// <summary>Races on real threads. Coyote explores more schedules, but only on one build and not on real memory.</summary>
[Collection(nameof(Alone))]
public class StressTests
{
    private const int Batches = 30;
    private const int BatchSize = 300;

    [Theory]
    [InlineData("dispose")]
    [InlineData("move")]
    [InlineData("unwrap")]
    public void Spend_OneHandleOnTwoThreads_GivesUpOneShare(string how) => Race(
        () =>
        {
            var keeper = Shared.Create(new Probe());
            return (Keeper: keeper, Clone: keeper.Clone());
        },
        pair => pair.Clone.Dispose(),
        pair =>
        {
            Assert.False(how == "unwrap" && pair.Clone.TryMoveToUnique(out _));
            (how == "move" ? UnlessSpent(pair.Clone.Move) : pair.Clone)?.Dispose();
        },
        pair => Assert.Equal((1, 0), (pair.Keeper.ToWeak().UseCount, pair.Keeper.Value.Releases)));

    [Fact]
    public void Dispose_TwoOwnersAtOnce_BothCount() => Race(
        () =>
        {
            var first = Shared.Create(new Probe());
            return (first.Value, First: first, Second: first.Clone());
        },
        owners => owners.First.Dispose(),
        owners => owners.Second.Dispose(),
        owners => Assert.Equal(1, owners.Value.Releases));

    [Fact]
    public void MoveToShared_AgainstDispose_ReleasesOnceAndLeavesNoCount() => Race(
        () =>
        {
            var owner = Unique.Create(new SelfAware());
            return (owner.Value, Owner: owner);
        },
        pair => pair.Owner.Dispose(),
        pair =>
        {
            using var shared = UnlessSpent(pair.Owner.MoveToShared);
            Assert.True(shared is null || pair.Value.Releases == 0);
        },
        pair => Assert.Equal((1, 1), (pair.Value.Releases, Shared.Create(pair.Value).UseCount)));

    [Fact]
    public void ToWeak_AgainstTheLastDispose_NeverMissesTheExpiry() => Race(
        () => (Owner: Shared.Create(new Probe()), Weaks: new List<Weak<Probe>>()),
        pair => pair.Owner.Dispose(),
        pair => pair.Weaks.Add(UnlessSpent(pair.Owner.ToWeak)),
        pair => Assert.True(pair.Weaks.Single()?.WhenExpired().IsCompleted ?? true));

    [Fact]
    public void Value_OfAStructAgainstDispose_IsWholeOrThrows() => Race(
        () =>
        {
            using var boxed = Shared.Create<object>((1L, 2L, 3L));
            return boxed.CloneAs<(long, long, long)>();
        },
        cast => cast.Dispose(),
        cast => Assert.Equal((1L, 2L, 3L), UnlessSpent<object>(() => cast.Value) ?? (1L, 2L, 3L)),
        cast => Assert.False(cast.IsAlive));

    [Fact]
    public void Lease_AgainstStores_SeesLiveValuesAndAllAreReleased()
    {
        using var slot = new AtomicShared<Probe>(Shared.Create(new Probe()));
        Race(
            () => new Probe(),
            probe => slot.Store(Shared.Create(probe)),
            _ =>
            {
                for (int i = 0; i < 10; i++)
                {
                    using var lease = slot.Lease();
                    Assert.Equal(0, lease.Value.Releases);
                }
            },
            probe =>
            {
                slot.Store(Shared.Create(new Probe()));
                Assert.Equal(1, probe.Releases);
            });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TakeOver_AgainstAMoveOfTheSameHandle_LeavesOneOwner(bool renews) => Race(
        () =>
        {
            var handle = Shared.Create(new Probe());
            return (handle.Value, Handle: handle);
        },
        pair =>
        {
            var slot = pair.Handle;
            if (renews)
            {
                UnlessSpent(() => Shared.MakeExclusive(ref slot, _ => new Probe()));
            }
            else if (slot.TryMoveToUnique(out var unique))
            {
                Assert.Equal(0, unique.Value.Releases);
                unique.Dispose();
            }
        },
        pair =>
        {
            using var moved = UnlessSpent(pair.Handle.Move);
            Assert.Equal(0, moved?.Value.Releases ?? 0);
        },
        pair => Assert.Equal((1, false), (pair.Value.Releases, pair.Handle.IsAlive)));

    [Fact]
    public async Task WaitOrDisposeAsync_ResultAgainstItsTimeout_IsGivenOrDisposed() =>
        await Task.WhenAll(Enumerable.Range(0, 2_000).Select(i => Task.Run(async () =>
        {
            TaskCompletionSource released = Gate();
            var probe = new Probe(onRelease: released.SetResult);
            Task<Probe> opening = Task.Delay(1 + (i % 3)).ContinueWith(_ => probe, TaskScheduler.Default);

            Task<Probe> wait = opening.WaitOrDisposeAsync(TimeSpan.FromMilliseconds(2));
            await Task.WhenAny(wait);

            await (wait.IsFaulted ? released.Task.WaitAsync(Patience) : opening);
            Assert.Equal(wait.IsFaulted ? 1 : 0, probe.Releases);
            Assert.True(wait.Exception?.InnerException is null or TimeoutException);
        })));

    private static T UnlessSpent<T>(Func<T> use)
        where T : class
    {
        try
        {
            return use();
        }
        catch (ObjectDisposedException)
        {
            return null;
        }
    }

    // The threads meet before each item, unless the other one is held up, so a busy machine only weakens the test.
    private static void Race<T>(Func<T> make, Action<T> first, Action<T> second, Action<T> check)
    {
        for (int batch = 0; batch < Batches; batch++)
        {
            T[] items = [.. Enumerable.Range(0, BatchSize).Select(_ => make())];
            int[] reached = [-1, -1];
            Task Run(int me, Action<T> act) => Task.Factory.StartNew(
                () =>
                {
                    for (int i = 0; i < items.Length; i++)
                    {
                        Volatile.Write(ref reached[me], i);
                        for (int spins = 0; Volatile.Read(ref reached[1 - me]) < i && spins < 20_000; spins++)
                        {
                        }

                        Thread.SpinWait((i + me) % 2 * (i % 7));
                        act(items[i]);
                    }
                },
                TaskCreationOptions.LongRunning);

            Assert.True(Task.WhenAll(Run(0, first), Run(1, second)).Wait(Patience), "The race hung.");
            Array.ForEach(items, check);
        }
    }
}
