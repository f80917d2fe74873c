using System.Collections.Concurrent;
using Microsoft.Extensions.Configuration;

namespace Ownership.Hosting.Tests;

/// <summary>A ranking is made from a model, and has that model's number.</summary>
public sealed class ReloadAfterTests : HostTest
{
    private readonly ConcurrentQueue<int> _rankedFrom = [];
    private Func<int, Task> _whileModelling = _ => Task.CompletedTask;
    private Func<int, Task> _whileRanking = _ => Task.CompletedTask;
    private IServiceProvider _container;
    private int _modelLoads;

    private IReloadable<Model> Source => _container.GetRequiredService<IReloadable<Model>>();

    private IReloadable<Ranking> Rankings => _container.GetRequiredService<IReloadable<Ranking>>();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Start_InEitherOrder_LoadsEachOnceAndThenFollows(bool dependentFirst)
    {
        Action[] adds = [() => AddSource(), () => AddRanking()];
        Array.ForEach(dependentFirst ? [adds[1], adds[0]] : adds, add => add());
        await StartBothAsync();
        await AssertRankedFromAsync(1);

        await Source.ReloadAsync().Soon();

        await AssertRankedFromAsync(1, 2);
        await Models[1].Released;
        Assert.Empty(Problems);
    }

    [Fact]
    public async Task Trigger_OfBothAtOnce_EndsWithTheRankingOfTheNewModel()
    {
        var token = new ConfigurationReloadToken();
        _whileModelling = GateAt(2);
        AddSource().ReloadOn(_ => token);
        AddRanking().ReloadOn(_ => token);
        await StartBothAsync();

        Interlocked.Exchange(ref token, new()).OnReload();
        await Patience.UntilAsync(() => Rankings.Version == 2);
        Gate.Open();

        await AssertRankedFromAsync(1, 1, 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Source_ReloadsOftenDuringALoad_CausesOneMore(int heldLoad)
    {
        _whileRanking = GateAt(heldLoad);
        AddSource();
        AddRanking();
        Task start = StartBothAsync();
        await (heldLoad == 1 ? Task.CompletedTask : start);
        await (heldLoad == 1 ? Task.CompletedTask : Source.ReloadAsync().Soon());
        await Gate.Reached;

        while (Source.Version < 20)
        {
            await Source.ReloadAsync().Soon();
        }

        Gate.Open();
        await start;

        await AssertRankedFromAsync([.. Enumerable.Range(1, heldLoad), 20]);
    }

    [Fact]
    public async Task Source_RacesTheLoads_NoVersionIsRankedThriceAndTheLastIsNeverLost()
    {
        AddSource();
        AddRanking();
        await StartBothAsync();

        for (int last = 4; last < 600; last += 3)
        {
            while (Source.Version < last)
            {
                await Source.ReloadAsync().Soon();
            }

            await Patience.UntilAsync(() => Read(Rankings) == last);
        }

        // Twice is possible: a factory may read a newer version than its load began with.
        Assert.All(_rankedFrom.CountBy(id => id), loads => Assert.InRange(loads.Value, 1, 2));
    }

    [Fact]
    public async Task Source_FailsToReload_CausesNoLoad()
    {
        _whileModelling = FailAt(2);
        AddSource();
        AddRanking();
        await StartBothAsync();

        await Assert.ThrowsAsync<IOException>(Source.ReloadAsync().Soon);
        await AssertRankedFromAsync(1);
        await Source.ReloadAsync().Soon();

        await AssertRankedFromAsync(1, 3);
    }

    [Fact]
    public async Task Source_ReturnsItsCurrentValue_CausesNoLoad()
    {
        Model only = Models.Next();
        Services.AddReloadable(_ => only);
        AddRanking();
        await StartBothAsync();

        await Source.ReloadAsync().Soon();

        await AssertRankedFromAsync(1);
    }

    [Fact]
    public async Task Load_Fails_KeepsTheLastAndWaitsForTheSourcesNextVersion()
    {
        _whileRanking = FailAt(2);
        AddSource();
        AddRanking();
        await StartBothAsync();

        await Source.ReloadAsync().Soon();
        await Patience.UntilAsync(() => Problems.Length > 0);
        await AssertRankedFromAsync(1, 2);
        Assert.Equal(1, Read(Rankings));
        await Source.ReloadAsync().Soon();

        await AssertRankedFromAsync(1, 2, 3);
        Assert.Equal("ReloadFailed", Assert.Single(Problems).Id.Name);
    }

    [Fact]
    public async Task ReloadAfter_SeveralSourcesThatFollowEachOther_EndsWithTheNewestOfEach()
    {
        int counted = 0;
        Services.AddReloadable(services => (Take<Model>(services).Id, Take<Ranking>(services).Id, Take<int>(services)))
            .ReloadAfter<Model>().ReloadAfter<Ranking>().ReloadAfter<int>().ReloadAfter<Model>();
        Services.AddReloadable(_ => ++counted);
        AddRanking();
        AddSource();
        await StartBothAsync();
        IReloadable<(int, int, int)> all = Get<IReloadable<(int, int, int)>>();
        Assert.Equal(1, all.Version);

        await Source.ReloadAsync().Soon();
        await Patience.UntilAsync(() => Is((2, 2, 1)));
        await Get<IReloadable<int>>().ReloadAsync().Soon();
        await Patience.UntilAsync(() => Is((2, 2, 2)));

        bool Is((int, int, int) expected)
        {
            using Lease<(int, int, int)> current = all.Lease();
            return current.Value == expected;
        }
    }

    [Fact]
    public async Task Start_TheSecondSourceFails_FailsWithThatAndRunsNoFactoryAgain()
    {
        _whileModelling = FailAt(1);
        Services.AddReloadable(Rank).ReloadAfter<AsyncModel>().ReloadAfter<Model>();
        Services.AddReloadable(_ => Models.NextAsyncOnly());
        AddSource();

        await Assert.ThrowsAsync<IOException>(StartBothAsync);

        Assert.Equal((1, 0, 1), (_modelLoads, _rankedFrom.Count, Models[1].Releases));
    }

    [Fact]
    public async Task Start_TheSourceIsNotReloadable_FailsAndNamesBoth()
    {
        Services.AddSingleton(_ => Models.Next());
        AddRanking();

        Exception failure = await Assert.ThrowsAsync<InvalidOperationException>(StartBothAsync);

        Assert.StartsWith(
            $"{typeof(Ranking)} has ReloadAfter<{typeof(Model)}>(), but that type is not registered", failure.Message);
    }

    [Fact]
    public Task Start_ItFollowsItself_NamesTheCycle()
    {
        AddSource().ReloadAfter<Model>();
        return AssertCycleAsync(typeof(Model), typeof(Model));
    }

    [Fact]
    public Task Start_ThreeFollowEachOther_NamesOnlyTheCycle()
    {
        Services.AddReloadable(_ => 1).ReloadAfter<Model>();
        AddSource().ReloadAfter<string>();
        AddRanking();
        Services.AddReloadable(_ => "").ReloadAfter<Ranking>();
        return AssertCycleAsync(typeof(Model), typeof(string), typeof(Ranking), typeof(Model));
    }

    [Fact]
    public Task Start_TheSourcesFactoryReadsItsFollower_NamesTheCycle()
    {
        AddRanking();
        Services.AddReloadable(services => new Model(Take<Ranking>(services).Id));
        return AssertCycleAsync(typeof(Ranking), typeof(Model), typeof(Ranking));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Stop_DuringALoadOfTheSource_LoadsNoMoreAndReleasesAll(int heldLoad)
    {
        _whileModelling = GateAt(heldLoad);
        AddRanking();
        AddSource();
        Task start = StartBothAsync();
        await (heldLoad == 1 ? Task.CompletedTask : start);
        Task waiting = heldLoad == 1 ? start : Source.ReloadAsync();
        await Gate.Reached;

        Task stop = Host.StopAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(waiting.Soon);
        Gate.Open();
        await stop.Soon();

        Assert.Equal(heldLoad - 1, _rankedFrom.Count);
        Models.AssertAllReleasedOnce();
        Assert.Empty(Problems);
    }

    [Fact]
    public async Task ReloadAsync_NoHost_LoadsTheSourceFirstAndFollowsIt()
    {
        await using ServiceProvider container = BuildWithoutHost();

        await Rankings.ReloadAsync().Soon();
        await Source.ReloadAsync().Soon();

        await AssertRankedFromAsync(1, 2);
    }

    [Fact]
    public async Task Source_NoHostAndTheFollowerWasNeverAskedFor_LeavesItUnloaded()
    {
        await using ServiceProvider container = BuildWithoutHost();

        await Source.ReloadAsync().Soon();

        await AssertRankedFromAsync();
    }

    [Fact]
    public async Task Source_NoHostAndItsFirstLoadFailedTheFollowers_LoadsThatOnceItWorks()
    {
        _whileModelling = FailAt(1);
        await using ServiceProvider container = BuildWithoutHost();
        await Assert.ThrowsAsync<IOException>(Rankings.ReloadAsync().Soon);

        await Source.ReloadAsync().Soon();

        await AssertRankedFromAsync(2);
    }

    private static T Take<T>(IServiceProvider services) => services.GetRequiredService<IReloadableSnapshot<T>>().Value;

    private static Func<int, Task> FailAt(int load) => at => at == load ? throw new IOException() : Task.CompletedTask;

    private Func<int, Task> GateAt(int load) => at => at == load ? Gate.PassAsync() : Task.CompletedTask;

    private ReloadableBuilder<Model> AddSource() => Services.AddReloadable(async _ =>
    {
        await _whileModelling(++_modelLoads);
        return Models.Keep(new Model(_modelLoads));
    });

    private ReloadableBuilder<Ranking> AddRanking() => Services.AddReloadable(Rank).ReloadAfter<Model>();

    private async Task<Ranking> Rank(IServiceProvider services)
    {
        Model model = Take<Model>(services);
        _rankedFrom.Enqueue(model.Id);
        await _whileRanking(_rankedFrom.Count);
        return Models.Keep(new Ranking(model.Id));
    }

    private Task StartBothAsync()
    {
        _container = Build().Services;
        return Host.StartAsync().Soon();
    }

    private ServiceProvider BuildWithoutHost()
    {
        AddRanking();
        AddSource();
        ServiceProvider container = Services.BuildServiceProvider();
        _container = container;
        return container;
    }

    private async Task AssertRankedFromAsync(params int[] models)
    {
        await Patience.UntilAsync(() => _rankedFrom.Count >= models.Length);

        // Gives a load too many the time to show. A slow machine can hide one, but cannot fail the test.
        await Task.Delay(100);
        Assert.Equal(models, _rankedFrom);
    }

    private async Task AssertCycleAsync(params Type[] cycle)
    {
        Exception failure = await Assert.ThrowsAsync<InvalidOperationException>(StartBothAsync);

        Assert.Contains($"in the cycle {string.Join<Type>(" -> ", cycle)}. ", failure.Message);
        Assert.Equal(0, Models.Count);
    }
}
