using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Primitives;

namespace Ownership.Hosting.Tests;

/// <summary>User code that blocks, or waits for itself.</summary>
public sealed class HangTests : HostTest
{
    private static readonly TimeSpan s_slow = TimeSpan.FromSeconds(30);

    [Fact]
    public async Task Stop_TheWatchBlocksBeforeALoad_EndsAtTheTimeoutAndLogsIt()
    {
        var token = new ConfigurationReloadToken();
        AddModel().ReloadOn(_ => token.HasChanged ? Block() : token);
        await StartAsync();
        token.OnReload();
        await Gate.Reached;

        await Task.Run(StopWithNoTimeLeftAsync).Soon();
        await Task.Run(DisposeHostAsync).Soon();

        await Models[1].Released;
        Assert.Contains(Problems, problem => problem.Id.Name == "StillLoading");
        Gate.Open();
        await Patience.UntilAsync(() => Problems.Any(problem => problem.Id.Name == "WatchFailed"));
        Assert.Equal(1, Models.Count);
    }

    [Fact]
    public async Task Stop_TheWatchBlocksInAPoll_DoesNotWaitForIt()
    {
        var token = new ConfigurationReloadToken();
        bool blocks = false;
        AddModel().ReloadOn(_ => blocks ? Block() : token);
        token.OnReload();
        await StartAsync();
        blocks = true;
        _ = Task.Run(() => Time.Advance(TimeSpan.FromSeconds(1)));
        await Gate.Reached;

        await Task.Run(() => Host.StopAsync()).Soon();

        Assert.Equal(1, Models[1].Releases);
    }

    [Fact]
    public async Task Stop_ASourceOfOptionsBlocksAsTheTriggerStarts_EndsAtTheTimeout()
    {
        Services.AddSingleton<IOptionsChangeTokenSource<TriggerTests.Settings>>(new Source(Block));
        AddModel().ReloadOnOptionsChange<TriggerTests.Settings>();
        Task start = StartAsync();
        await Gate.Reached;

        await Task.Run(StopWithNoTimeLeftAsync).Soon();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => start);
    }

    [Fact]
    public async Task Stop_LeavingATokenBlocks_EndsAtTheTimeoutAndReleases()
    {
        AddModel().ReloadOn(_ => new Token(() => Block()));
        await StartAsync();

        await Task.Run(StopWithNoTimeLeftAsync).Soon();

        await Task.WhenAll(Gate.Reached, Models[1].Released);
    }

    [Fact]
    public async Task Stop_LeavingATokenThrows_LogsItAndReleases()
    {
        AddModel().ReloadOn(_ => new Token(() => throw new IOException()));
        await StartAsync();

        await Host.StopAsync().Soon();

        Assert.Equal(("WatchFailed", 1), (Assert.Single(Problems).Id.Name, Models[1].Releases));
    }

    [Fact]
    public async Task Load_AwaitsItsOwnReload_IsLoggedAsSlow()
    {
        Services.AddReloadable(async _ =>
        {
            Task own = Reloadable.ReloadAsync();
            await Task.WhenAll(own, Gate.PassAsync());
            return Models.Next();
        });
        Task start = StartAsync();
        await Gate.Reached;

        Time.Advance(s_slow - TimeSpan.FromSeconds(1));
        Assert.Empty(Problems);
        Time.Advance(s_slow * 10);

        Assert.StartsWith($"A load of {typeof(Model)} has run for 30 seconds.", Assert.Single(Problems).Message);
        Gate.Open();
        await Host.StopAsync().Soon();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => start);
    }

    [Fact]
    public async Task Start_ACycleThroughASingleton_LogsEachTypeAsSlow()
    {
        Services.AddSingleton(_ => new Version(Read(Get<IReloadable<Ranking>>()), 0));
        Services.AddReloadable(services => new Model(services.GetRequiredService<Version>().Major));
        Services.AddReloadable(services =>
        {
            _ = Gate.PassAsync();
            return new Ranking(services.GetRequiredService<Version>().Major);
        });
        Task start = StartAsync();
        await Gate.Reached;

        Time.Advance(s_slow);

        Assert.Equal(
            [$"{typeof(Model)}", $"{typeof(Ranking)}"],
            Problems.Select(problem => problem.StructuredState.Single(pair => pair.Key == "Type").Value).Order());
        await Host.StopAsync().Soon();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => start);
    }

    [Fact]
    public async Task Load_HasEnded_IsNotLoggedAsSlow()
    {
        AddModel();
        await StartAsync();

        Time.Advance(s_slow * 10);

        Assert.Empty(Problems);
    }

    private ConfigurationReloadToken Block()
    {
        Gate.PassAsync().Wait();
        throw new IOException();
    }

    private sealed record Source(Func<IChangeToken> Watch) : IOptionsChangeTokenSource<TriggerTests.Settings>
    {
        public string Name => Options.DefaultName;

        public IChangeToken GetChangeToken() => Watch();
    }

    private sealed class Token(Action onLeave) : IChangeToken, IDisposable
    {
        public bool HasChanged => false;

        public bool ActiveChangeCallbacks => true;

        public IDisposable RegisterChangeCallback(Action<object> callback, object state) => this;

        public void Dispose() => onLeave();
    }
}
