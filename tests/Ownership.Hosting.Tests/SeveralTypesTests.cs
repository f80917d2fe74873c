namespace Ownership.Hosting.Tests;

public sealed class SeveralTypesTests : HostTest
{
    private IReloadable<Ranking> Rankings => Get<IReloadable<Ranking>>();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Start_OneIsLoadedFromAnother_WorksInEitherOrderAndKeepsItsSource(bool dependentFirst)
    {
        Action[] adds = [() => AddModel(), () => Services.AddReloadable(Rank)];
        Array.ForEach(dependentFirst ? [adds[1], adds[0]] : adds, add => add());
        await StartAsync();
        Assert.Equal((2, 101), (Models.Count, Read(Rankings)));

        await Reloadable.ReloadAsync().Soon();
        Assert.Equal(0, Models[1].Releases);
        await Rankings.ReloadAsync().Soon();

        Assert.Equal((103, 1), (Read(Rankings), Models[1].Releases));
        await Host.StopAsync().Soon();
        Models.AssertAllReleasedOnce();
        Assert.Empty(Problems);
    }

    [Fact]
    public async Task ReloadAsync_NoHostAndTheSourceIsNotLoaded_LoadsItFirst()
    {
        Services.AddReloadable(Rank);
        AddModel();
        Build();

        await Rankings.ReloadAsync().Soon();

        Assert.Equal((1, 101), (Read(Reloadable), Read(Rankings)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Dispose_NoHost_ReleasesTheDependentThenItsSourceThenTheSingleton(bool asynchronously)
    {
        List<string> order = [];
        Services.AddSingleton<Probe>(_ => new Model(0) { OnRelease = () => order.Add("singleton") });
        Services.AddReloadable(services => new Ranking(services.GetService<IReloadableSnapshot<Model>>().Value.Id)
        {
            OnRelease = () => order.Add("dependent"),
        });
        Services.AddReloadable(services => new Model(services.GetService<Probe>().Id)
        {
            OnRelease = () => order.Add("source"),
        });
        ServiceProvider provider = Services.BuildServiceProvider();
        await provider.GetRequiredService<IReloadable<Ranking>>().ReloadAsync().Soon();

        await (asynchronously ? provider.DisposeAsync().AsTask() : Task.Run(provider.Dispose)).Soon();

        Assert.Equal(["dependent", "source", "singleton"], order);
    }

    [Fact]
    public async Task Start_TwoNeedEachOther_FailsAndSaysSo()
    {
        Services.AddReloadable(Rank);
        Services.AddReloadable(_ => new Model(Read(Rankings)));

        Assert.Contains("needs itself", (await Assert.ThrowsAsync<InvalidOperationException>(StartAsync)).Message);
    }

    [Fact]
    public async Task ReloadAsync_TwoThatNeedEachOtherLoadAtOnce_BothFailWithoutDeadlock()
    {
        using var bothRunning = new CountdownEvent(2);
        Services.AddReloadable(_ => new Ranking(Meet(Reloadable)));
        Services.AddReloadable(_ => new Model(Meet(Rankings)));
        Build();

        Task[] loads = [Reloadable.ReloadAsync(), Rankings.ReloadAsync()];

        await Assert.AllAsync(loads, load => Assert.ThrowsAsync<InvalidOperationException>(load.Soon));

        int Meet<T>(IReloadable<T> other)
            where T : Probe
        {
            bothRunning.Signal();
            Assert.True(bothRunning.Wait(Patience.Limit));
            return Read(other);
        }
    }

    [Fact]
    public async Task Start_AFactoryReturnsAnotherTypesValue_FailsAndReleasesItOnce()
    {
        AddModel();
        Services.AddReloadable<IDisposable>(services => services.GetService<IReloadableSnapshot<Model>>().Value);

        await Assert.ThrowsAsync<InvalidOperationException>(StartAsync);

        Assert.Equal(1, Models[1].Releases);
    }

    [Fact]
    public async Task ReloadAsync_TheFactoryReadsTheVersionBeforeIt_KeepsNoChainOfVersions()
    {
        Services.AddReloadable(services => Models.Keep(new Model(
            Reloadable.Version == 0 ? 10 : services.GetService<IReloadableSnapshot<Model>>().Value.Id + 10)));
        await StartAsync();

        await Reloadable.ReloadAsync().Soon();

        Assert.Equal((20, 1), (Read(Reloadable), Models[1].Releases));
    }

    // Its release fails, and is logged, if its source has gone first.
    private Ranking Rank(IServiceProvider services)
    {
        Model source = services.GetRequiredService<IReloadableSnapshot<Model>>().Value;
        return Models.Keep(new Ranking(source.Id + 100) { OnRelease = () => Assert.Equal(0, source.Releases) });
    }
}
