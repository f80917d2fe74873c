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

    [Theory]
    [InlineData("shared", Million)]
    [InlineData("unique", 100_000)]
    [InlineData("scope", 100_000)]
    [InlineData("async only", 100_000)]
    [InlineData("alternating", 20_000)]
    public void Dispose_LongChain_FinishesOnASmallStack(string kind, int length)
    {
        var head = Chain(length, (level, next) => kind switch
        {
            "shared" => Shared.Create(next, Release),
            "unique" => Unique.Create(next, Release),
            "scope" => ScopeOf(next),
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
    public void DisposeAsync_LongChain_FinishesOnASmallStack(string kind, int length)
    {
        var head = Chain(length, (_, next) => kind switch
        {
            "at once" => Shared.Create(next, ReleaseAsync),
            "scope" => ScopeOf(next),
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
    [InlineData(false, 1)]
    [InlineData(false, 3)]
    [InlineData(true, 1)]
    [InlineData(true, 3)]
    public async Task Dispose_DeepReleasesThrow_AllRunAndAllAreReported(bool isAsync, int failures)
    {
        List<Task> expiries = [];
        var head = Chain(1000, (level, next) =>
        {
            void FailIfDue() => _ = level < failures ? throw new PlannedException() : 0;
            var owner = isAsync
                ? Shared.Create(next, async inner =>
                {
                    await ReleaseAsync(inner);
                    FailIfDue();
                })
                : Shared.Create(next, inner =>
                {
                    Release(inner);
                    FailIfDue();
                });
            expiries.Add(owner.ToWeak().WhenExpired());
            return owner;
        });

        var error = await Record.ExceptionAsync(() => DisposeAsync(head).AsTask());

        Assert.Equal(1000, _released);
        Assert.All(expiries, expiry => Assert.True(expiry.IsCompletedSuccessfully));
        Exception[] all = failures == 1 ? [error] : [.. Assert.IsType<AggregateException>(error).InnerExceptions];
        Assert.Equal(failures, all.OfType<PlannedException>().Count());
    }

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
}
