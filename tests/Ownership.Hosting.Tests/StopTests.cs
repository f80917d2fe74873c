namespace Ownership.Hosting.Tests;

public sealed class StopTests : HostTest
{
    [Fact]
    public async Task Stop_AnOldVersionIsHeld_WaitsForItAndRefusesNewReaders()
    {
        AddModel();
        await StartAsync();
        using Shared<Model> old = Reloadable.Load();
        await Reloadable.ReloadAsync().Soon();

        Task stop = Task.WhenAll(Host.StopAsync(), Host.StopAsync());
        await Models[2].Released;

        Assert.False(stop.IsCompleted);
        Assert.Throws<ObjectDisposedException>(Reloadable.Load);
        Assert.Throws<ObjectDisposedException>(() => Read(Reloadable));
        await Assert.ThrowsAsync<ObjectDisposedException>(() => Reloadable.ReloadAsync());
        Assert.Equal((1, 2), (old.Value.Id, Reloadable.Version));
        old.Dispose();
        await stop.Soon();
        Assert.Empty(Problems);
    }

    [Fact]
    public async Task Stop_AReaderOutlastsTheShutdownTimeout_LogsItAndLeavesItTheValue()
    {
        Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromMilliseconds(1));
        AddModel();
        await StartAsync();
        using Shared<Model> held = Reloadable.Load();
        using Shared<Model> heldToo = held.Clone();
        await Reloadable.ReloadAsync().Soon();

        await Host.StopAsync().Soon();
        await DisposeHostAsync();

        Assert.Contains(
            $"Version 1 of {typeof(Model)} is still held at shutdown. Holders: 2.",
            Problems.Select(problem => problem.Message));
        Assert.Equal(1, held.Value.Id);
        await Models[2].Released;
    }

    [Fact]
    public async Task Stop_AReleaseBlocksPastTheTimeout_EndsAndLogsIt()
    {
        AddModel();
        await StartAsync();
        Models[1].OnRelease = () => Gate.PassAsync().Wait();
        using var timeout = new CancellationTokenSource();
        Task stop = Host.StopAsync(timeout.Token);
        await Gate.Reached;

        await timeout.CancelAsync();
        await stop.Soon();

        Assert.Equal("StillReleasing", Assert.Single(Problems).Id.Name);
    }

    [Fact]
    public async Task Stop_TheFactoryHangsUntilShutdown_CancelsItAndEveryWaiter()
    {
        Services.AddReloadable(async (_, token) =>
        {
            await (Models.Count == 1 ? Gate.PassAsync(token) : Task.CompletedTask);
            return Models.Next();
        });
        await StartAsync();
        Task running = Reloadable.ReloadAsync();
        await Gate.Reached;
        Task queued = Reloadable.ReloadAsync();

        await Host.StopAsync().Soon();

        Assert.True(running.IsCanceled && queued.IsCanceled);
        Assert.Equal((1, 1), (Models.Count, Models[1].Releases));
        Assert.Empty(Problems);
    }

    [Fact]
    public async Task Stop_TheFactoryIgnoresItsToken_WaitsAndReleasesTheResultUnserved()
    {
        Task reload = await StartAndReachGateAsync();

        Task stop = Host.StopAsync();
        await Models[1].Released;

        Assert.True(reload.IsCanceled);
        Assert.False(stop.IsCompleted);
        Gate.Open();
        await stop.Soon();
        Assert.Equal((1, 1), (Reloadable.Version, Models[2].Releases));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Dispose_TheFactoryEndsAfterShutdown_ItsResultIsReleased(bool wasStopped)
    {
        Task reload = await StartAndReachGateAsync();
        IReloadable<Model> reloadable = Reloadable;

        await (wasStopped ? StopWithNoTimeLeftAsync() : Task.CompletedTask);
        await DisposeHostAsync();
        Gate.Open();

        await Patience.UntilAsync(() => Models.Count == 2);
        await Task.WhenAll(Models[1].Released, Models[2].Released);
        Assert.True(reload.IsCanceled);
        Assert.Throws<ObjectDisposedException>(reloadable.Load);
        Assert.Equal(wasStopped, Problems.Any(problem => problem.Id.Name == "StillLoading"));
    }

    [Fact]
    public async Task Stop_ACallbackOfTheTokenThrows_LogsItAndReleases()
    {
        Services.AddReloadable((_, token) =>
        {
            token.Register(() => throw new IOException());
            return Task.FromResult(Models.Next());
        });
        await StartAsync();

        await Host.StopAsync().Soon();

        await Patience.UntilAsync(() => Problems.Length > 0);
        Assert.Equal("CancelFailed", Assert.Single(Problems).Id.Name);
    }

    [Fact]
    public async Task ReloadAsync_WhileServicesStop_IsCancelledButTheyCanRead()
    {
        (bool IsCanceled, int Id) seen = default;
        AddModel();
        Services.AddHostedService(_ => new Stage(phase =>
        {
            seen = phase == "StopAsync" ? (Reloadable.ReloadAsync().IsCanceled, Read(Reloadable)) : seen;
            return Task.CompletedTask;
        }));
        await StartAsync();

        await Host.StopAsync().Soon();

        Assert.Equal((true, 1), seen);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Dispose_NeverStopped_ReleasesTheValueBeforeTheSingletonsThatItUses(bool asynchronously)
    {
        int seenByRelease = 0;
        Services.AddSingleton(_ => Models.Keep(new Ranking(7)));
        Services.AddReloadable(services =>
        {
            Ranking singleton = services.GetRequiredService<Ranking>();
            return Models.Keep(new AsyncModel(0) { OnRelease = () => seenByRelease = singleton.Id });
        });
        await StartAsync();

        await (asynchronously ? Task.CompletedTask : Task.Run(((IDisposable)Host.Services).Dispose).Soon());
        await DisposeHostAsync();

        Assert.Equal(7, seenByRelease);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Dispose_WhileAReloadReleasesTheOldVersion_ReleasesBothBeforeTheSingletons(bool asynchronously)
    {
        int singletonReleasesSeen = 0;
        Services.AddSingleton(_ => Models.Keep(new Ranking(7)));
        Services.AddReloadable(services =>
        {
            Ranking singleton = services.GetRequiredService<Ranking>();
            Model model = Models.Next();
            model.OnRelease = () =>
            {
                (model == Models[2] ? Gate.PassAsync() : Task.CompletedTask).Wait();
                Interlocked.Add(ref singletonReleasesSeen, singleton.Releases);
            };
            return model;
        });
        await StartAsync();
        _ = Reloadable.ReloadAsync();
        await Gate.Reached;

        Task disposal = asynchronously ? DisposeHostAsync() : Task.Run(((IDisposable)Host.Services).Dispose);
        await Task.WhenAny(disposal, Task.Delay(200)); // Time for a disposal that does not wait to get ahead.
        Gate.Open();
        await disposal.Soon();
        await DisposeHostAsync();

        await Models[3].Released;
        Assert.Equal(0, singletonReleasesSeen);
    }

    private async Task<Task> StartAndReachGateAsync()
    {
        AddModelGatedAt(2);
        await StartAsync();
        Task reload = Reloadable.ReloadAsync();
        await Gate.Reached;
        return reload;
    }
}
