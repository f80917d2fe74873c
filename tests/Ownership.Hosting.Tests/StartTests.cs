using System.Collections.Concurrent;

namespace Ownership.Hosting.Tests;

public sealed class StartTests : HostTest
{
    private readonly ConcurrentQueue<string> _phases = [];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Start_AServiceWasRegisteredEarlier_CanReadInEveryPhase(bool concurrently)
    {
        AddReader(concurrently);
        AddModelGatedAt(1);
        Build();

        Task start = Task.Run(() => Host.StartAsync());
        await Gate.Reached;
        Assert.Empty(_phases);
        Assert.Throws<InvalidOperationException>(Reloadable.Load);
        Gate.Open();
        await start.Soon();
        await Host.StopAsync().Soon();

        Assert.Equal(
            ["StartingAsync 1", "StartAsync 1", "StartedAsync 1", "StoppingAsync 1", "StopAsync 1", "StoppedAsync 1"],
            _phases);
        Assert.Equal(1, Models.Count);
    }

    [Theory]
    [InlineData(false, typeof(IOException))]
    [InlineData(true, typeof(IOException))]
    [InlineData(false, typeof(OperationCanceledException))]
    [InlineData(true, typeof(OperationCanceledException))]
    public async Task Start_AFirstLoadFails_StartsNothingAndReleasesTheOthers(bool concurrently, Type failure)
    {
        Services.Configure<HostOptions>(host => host.ServicesStartConcurrently = concurrently);
        Services.AddHostedService(_ => new Stage(phase => Task.Run(() => _phases.Enqueue(phase))));
        AddModel();
        Services.AddReloadable(Ranking (_) => throw (Exception)Activator.CreateInstance(failure));

        await Assert.ThrowsAsync(failure, StartAsync);

        Assert.DoesNotContain("StartAsync", _phases);
        Assert.Equal(1, Models[1].Releases);
        Assert.Equal("FirstLoadFailed", Assert.Single(Problems).Id.Name);
    }

    [Fact]
    public async Task StartingAsync_TheStartIsCancelled_FailsWhereAConcurrentHostWouldOverlookACancelledTask()
    {
        Services.AddReloadable(async (_, token) =>
        {
            await Gate.PassAsync(token);
            return Models.Next();
        });
        Build();

        Task starting = ((IHostedLifecycleService)Get<IHostedService>()).StartingAsync(new(canceled: true));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(starting.Soon);
        Assert.True(starting.IsFaulted);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Start_CancelledOrStoppedDuringTheFirstLoad_CancelsTheFactory(bool byStop)
    {
        CancellationToken given = default;
        Services.AddReloadable(async (_, token) =>
        {
            await Gate.PassAsync(given = token);
            return Models.Next();
        });
        using var cancel = new CancellationTokenSource();
        Task start = Build().StartAsync(cancel.Token);
        await Gate.Reached;

        await (byStop ? Host.StopAsync() : cancel.CancelAsync()).Soon();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(start.Soon);
        Assert.True(given.IsCancellationRequested);
        await Host.StopAsync().Soon();
        Assert.Empty(Problems);
    }

    [Fact]
    public async Task Start_ALaterServiceFails_DisposingTheHostReleasesTheValue()
    {
        AddModel();
        Services.AddHostedService(_ => new Stage(phase => throw new IOException(phase)));
        await Assert.ThrowsAsync<IOException>(StartAsync);

        await DisposeHostAsync();

        Assert.Equal(1, Models[1].Releases);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Start_ALoadWasAskedForEarlier_MakesNoSecond(bool hasEnded)
    {
        AddModelGatedAt(1);
        Build();
        Task early = Reloadable.ReloadAsync();
        await Gate.Reached;
        if (hasEnded)
        {
            Gate.Open();
            await early.Soon();
        }

        Task start = Host.StartAsync();
        Gate.Open();
        await start.Soon();

        await Host.StopAsync().Soon();
        Assert.Equal(1, Models.Count);
    }

    [Fact]
    public async Task StartAsync_AHostThatKnowsNoPhases_StillLoadsAndReleases()
    {
        AddModel();
        Build();

        await Get<IHostedService>().StartAsync(default).Soon();
        Assert.Equal(1, Read(Reloadable));
        await Get<IHostedService>().StopAsync(default).Soon();

        Assert.Equal(1, Models[1].Releases);
    }

    private void AddReader(bool concurrently)
    {
        Services.Configure<HostOptions>(
            host => host.ServicesStartConcurrently = host.ServicesStopConcurrently = concurrently);
        Services.AddHostedService(_ => new Stage(phase =>
        {
            _phases.Enqueue($"{phase} {Read(Reloadable)}");
            return Task.CompletedTask;
        }));
    }
}
