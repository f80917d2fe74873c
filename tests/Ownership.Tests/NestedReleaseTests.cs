using Nito.AsyncEx;

namespace Ownership.Tests;

public class NestedReleaseTests
{
    private const int Million = 1_000_000;

    private int _released;

    [Fact]
    public void Dispose_64Levels_RunsDepthFirst()
    {
        List<int> ended = [];
        var head = Chain(65, (level, next) => Shared.Create(new Probe(onRelease: () =>
        {
            using var scope = new DisposeScope();
            scope.Defer(() => ended.Add(level));
            scope.Add(next);
        })));

        head.Dispose();

        Assert.Equal(Enumerable.Range(0, 65), ended);
    }

    [Fact]
    public async Task DisposeAsync_64Levels_RunsDepthFirst()
    {
        List<int> ended = [];
        var head = Chain(65, (level, next) => Shared.Create(new AsyncProbe(async () =>
        {
            await Task.Yield();
            await DisposeAsync(next);
            ended.Add(level);
        })));

        await DisposeAsync(head);

        Assert.Equal(Enumerable.Range(0, 65), ended);
    }

    [Fact]
    public void DisposeAsync_LongDerivedLineWaitedForUnderSingleThreadedContext_Finishes() => OnNewThread(() =>
    {
        var root = new Probe();
        var line = Shared.Create(root);
        for (int i = 0; i < 20_000; i++)
        {
            Shared.Reset(ref line, line.Derive(_ => new Probe()));
        }

        AsyncContext.Run(() => Assert.True(line.DisposeAsync().AsTask().Wait(Patience)));

        Assert.Equal(1, root.Releases);
    });

    [Theory]
    [InlineData("shared", Million)]
    [InlineData("unique", 100_000)]
    [InlineData("scope", 100_000)]
    [InlineData("derived", 100_000)]
    [InlineData("async only", 100_000)]
    [InlineData("alternating", 20_000)]
    public void Dispose_LongChain_FinishesOnASmallStack(string kind, int length)
    {
        var head = Chain(length, (level, next) => kind switch
        {
            "shared" => Shared.Create(next, Release),
            "unique" => Unique.Create(next, Release),
            "scope" => ScopeOf(next),
            "derived" => DerivedFrom(next),
            "alternating" when level % 2 == 0 => Shared.Create(next, Release),
            _ => Shared.Create(next, ReleaseAsync),
        });

        OnNewThread(head.Dispose);

        Assert.Equal(length, _released);
    }

    [Theory]
    [InlineData("at once", Million)]
    [InlineData("yielding", 20_000)]
    [InlineData("scope", 100_000)]
    [InlineData("derived", 100_000)]
    public void DisposeAsync_LongChain_FinishesOnASmallStack(string kind, int length)
    {
        var head = Chain(length, (_, next) => kind switch
        {
            "at once" => Shared.Create(next, ReleaseAsync),
            "scope" => ScopeOf(next),
            "derived" => DerivedFrom(next),
            _ => Unique.Create(next, async inner =>
            {
                await Task.Yield();
                await ReleaseAsync(inner);
            }),
        });

        OnNewThread(() => DisposeAsync(head).AsTask().Wait());

        Assert.Equal(length, _released);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Dispose_PutOffReleasesThrow_AllRunAndAllAreReported(int failures)
    {
        List<Task> expiries = [];
        var head = Chain(20_000, (level, next) =>
        {
            var owner = Shared.Create(next, inner =>
            {
                Release(inner);
                _ = level < failures ? throw new PlannedException() : 0;
            });
            expiries.Add(owner.ToWeak().WhenExpired());
            return owner;
        });

        var error = Record.Exception(() => OnNewThread(head.Dispose));

        Assert.Equal(20_000, _released);
        Assert.All(expiries, expiry => Assert.True(expiry.IsCompletedSuccessfully));
        Exception[] all = failures == 1 ? [error] : [.. Assert.IsType<AggregateException>(error).InnerExceptions];
        Assert.Equal(failures, all.OfType<PlannedException>().Count());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Dispose_FailuresFromDeepInAChain_StaySmallEnoughToPrint(bool isAsync)
    {
        Exception one = Fail(level => level == 0), all = Fail(_ => true);

        Assert.InRange(Assert.IsType<PlannedException>(one).StackTrace.Count(letter => letter == '\n'), 1, 300);
        Assert.Equal(600, Assert.IsType<AggregateException>(all).Flatten().InnerExceptions.Count);
        Assert.InRange(NestingOf(all), 2, 70);

        static int NestingOf(Exception error) =>
            error is AggregateException several ? 1 + several.InnerExceptions.Max(NestingOf) : 0;

        Exception Fail(Func<int, bool> fails)
        {
            var head = Chain(600, (level, next) =>
            {
                var scope = ScopeOf(next);
                scope.Add(new Probe(onRelease: () => _ = fails(level) ? throw new PlannedException() : 0));
                return scope;
            });
            return Record.Exception(() => OnNewThread(
                isAsync ? () => DisposeAsync(head).AsTask().GetAwaiter().GetResult() : head.Dispose));
        }
    }

    [Fact]
    public async Task DisposeAsync_TheDeepestReleaseThrows_ReachesEachCallerInTurn()
    {
        List<Task> expiries = [];
        var head = Chain(300, (level, next) =>
        {
            var owner = Shared.Create(next, inner => level == 0 ? throw new PlannedException() : ReleaseAsync(inner));
            expiries.Add(owner.ToWeak().WhenExpired());
            return owner;
        });

        await Assert.ThrowsAsync<PlannedException>(() => DisposeAsync(head).AsTask());

        Assert.Equal(299, _released);
        Assert.All(expiries, expiry => Assert.True(expiry.IsCompletedSuccessfully));
    }

    [Theory]
    [InlineData(false, 20_000)]
    [InlineData(true, 100)]
    public void DisposeAsync_EachNodeAwaitsTheNextOnesExpiry_Finishes(bool blocks, int length)
    {
        var head = Chain(length, (_, next) => Shared.Create<object>(next, async inner =>
        {
            Task expiry = (inner as Shared<object>)?.ToWeak().WhenExpired() ?? Task.CompletedTask;
            if (blocks)
            {
                await OnOwnThread(((IDisposable)inner).Dispose);
            }
            else
            {
                await DisposeAsync((IDisposable)inner);
                Assert.True(expiry.IsCompleted, "An awaited release was put off.");
            }

            await expiry;
            Interlocked.Increment(ref _released);
        }));

        OnNewThread(() => DisposeAsync(head).AsTask().Wait());

        Assert.Equal(length, _released);
    }

    [Fact]
    public void Dispose_EachReleaseWouldBlockAnotherThread_BlocksFew()
    {
        int blocked = 0, most = 0;
        var head = Chain(300, (_, next) => Shared.Create(next, inner => OnOwnThread(() =>
        {
            most = Math.Max(most, ++blocked);
            Release(inner);
            blocked--;
        })));

        OnNewThread(head.Dispose);

        Assert.Equal(300, _released);
        Assert.InRange(most, 65, 70);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Dispose_PastTheSureLevelsWithRoomOnTheStack_RunsDepthFirst(bool isAsyncOnly)
    {
        List<int> ended = [];
        var head = Chain(120, (level, next) =>
        {
            Task End(IDisposable inner)
            {
                inner.Dispose();
                ended.Add(level);
                return Task.CompletedTask;
            }

            return isAsyncOnly ? Unique.Create(next, End) : Unique.Create(next, inner => { End(inner); });
        });

        OnNewThread(head.Dispose);

        Assert.Equal(Enumerable.Range(0, 120), ended);
    }

    [Fact]
    public void Dispose_InWaitersThatEarlierReleasesRunInline_ReleasesAtOnce() => OnNewThread(() =>
    {
        TaskCompletionSource[] turns = [.. Enumerable.Range(0, 5001).Select(_ => new TaskCompletionSource())];
        Task<int>[] waiters = [.. Enumerable.Range(0, 5000).Select(WaitAsync)];

        turns[0].SetResult();

        Assert.All(Task.WhenAll(waiters).GetAwaiter().GetResult(), releases => Assert.Equal(1, releases));

        async Task<int> WaitAsync(int turn)
        {
            await turns[turn].Task;
            using var held = Unique.Create(turns[turn + 1], next => next.SetResult());
            var file = new Probe();
            Unique.Create(file).Dispose();
            return file.Releases;
        }
    });

    [Fact]
    public void Dispose_AfterDeepChainsAndFailures_StillRunsAtOnce() => OnNewThread(() =>
    {
        for (int i = 0; i < 100; i++)
        {
            var failing = Shared.Create(new Probe(onRelease: () => throw new PlannedException()));
            Assert.Throws<PlannedException>(failing.Dispose);
            Chain(100, (_, next) => Shared.Create(next, Release)).Dispose();
        }

        var inner = new Probe();
        Unique.Create(new Probe(onRelease: () =>
        {
            Unique.Create(inner).Dispose();
            Assert.Equal(1, inner.Releases);
        })).Dispose();
        Assert.Equal(100 * 100, _released);
    });

    [Fact]
    public async Task DisposeAsync_WorkThatOutlivesADeepRelease_IsNotPutOff()
    {
        var gate = Gate();
        List<Task<int>> later = [];
        var head = Chain(200, (_, next) => Shared.Create(next, inner =>
        {
            later.Add(ReleaseAfter(gate.Task));
            return ReleaseAsync(inner);
        }));

        await DisposeAsync(head);
        gate.SetResult();

        Assert.Equal(Enumerable.Repeat(1, 200), await Task.WhenAll(later));

        static async Task<int> ReleaseAfter(Task gate)
        {
            await gate;
            var probe = new AsyncProbe();
            await Unique.Create(probe).DisposeAsync();
            return probe.Releases;
        }
    }

    private static IDisposable Chain(int length, Func<int, IDisposable, IDisposable> link) =>
        Enumerable.Range(0, length).Aggregate((IDisposable)Unique.Create("end"), (next, level) => link(level, next));

    private static ValueTask DisposeAsync(IDisposable owner) => ((IAsyncDisposable)owner).DisposeAsync();

    // Not on the pool, which would take its time to grow by so many blocked threads.
    private static Task OnOwnThread(Action action) => Task.Factory.StartNew(
        action, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Release(IDisposable next)
    {
        _released++;
        next.Dispose();
    }

    private async Task ReleaseAsync(IDisposable next)
    {
        _released++;
        await DisposeAsync(next);
    }

    private DisposeScope ScopeOf(IDisposable next)
    {
        var scope = new DisposeScope();
        scope.Add(next);
        scope.Defer(() => { _released++; });
        return scope;
    }

    private Shared<Probe> DerivedFrom(IDisposable next)
    {
        using var parent = next as Shared<Probe> ?? Shared.Create(new Probe(onRelease: next.Dispose));
        return parent.Derive(_ => new Probe(onRelease: () => _released++));
    }
}
