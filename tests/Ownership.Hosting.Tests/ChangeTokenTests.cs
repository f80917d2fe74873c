using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Primitives;

namespace Ownership.Hosting.Tests;

public sealed class ChangeTokenTests : HostTest
{
    private static readonly TimeSpan s_poll = TimeSpan.FromSeconds(1);

    private volatile ConfigurationReloadToken _token = new();

    [Fact]
    public async Task ReloadOn_AThousandChangesDuringALoad_CauseOneMoreAndTheWatchGoesOn()
    {
        AddModelGatedAt(2).ReloadOn(_ => _token);
        await StartAsync();
        Change();
        await Gate.Reached;

        for (int i = 0; i < 1000; i++)
        {
            Change();
        }

        Gate.Open();
        await Patience.UntilAsync(() => Reloadable.Version == 3);
        Change();
        await Patience.UntilAsync(() => Reloadable.Version == 4);

        await Host.StopAsync().Soon();
        Assert.Equal(4, Models.Count);
    }

    [Fact]
    public async Task ReloadOn_ChangesRaceTheLoads_TheLastOneIsNeverLost()
    {
        int data = 0;
        Services.AddReloadable(_ => Models.Keep(new Model(Volatile.Read(ref data)))).ReloadOn(_ => _token);
        await StartAsync();

        for (int i = 1; i <= 1000; i++)
        {
            Volatile.Write(ref data, i);
            Change();
        }

        await Patience.UntilAsync(() =>
        {
            Time.Advance(s_poll);
            return Read(Reloadable) == 1000;
        });
    }

    [Fact]
    public async Task ReloadOn_TheSameFiredTokenAgain_IsLoggedOnceAndCausesNoEndlessLoads()
    {
        AddModel().ReloadOn(_ => _token);
        await StartAsync();

        _token.OnReload();
        await Models[1].Released;
        Time.Advance(s_poll * 10);
        await Reloadable.ReloadAsync().Soon();

        Assert.Contains("token that has fired", Assert.Single(Problems).Exception.Message);
        await Host.StopAsync().Soon();
        Assert.Equal(3, Models.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ReloadOn_TheWatchFailsForAWhile_IsLoggedAndReloadsWhenItWorksAgain(bool givesNull)
    {
        bool isBroken = false;
        AddModel().ReloadOn(_ => !isBroken ? _token : givesNull ? null : throw new IOException());
        await StartAsync();
        isBroken = true;

        Change();
        await Models[1].Released;
        Time.Advance(s_poll);
        isBroken = false;
        Time.Advance(s_poll);
        await Models[2].Released;
        Change();
        await Models[3].Released;

        Assert.Equal("WatchFailed", Assert.Single(Problems).Id.Name);
    }

    [Fact]
    public async Task Start_TheWatchThrows_FailsBeforeTheFactoryRuns()
    {
        AddModel().ReloadOn(_ => throw new DirectoryNotFoundException());

        await Assert.ThrowsAsync<DirectoryNotFoundException>(StartAsync);

        Assert.Equal(0, Models.Count);
    }

    [Fact]
    public async Task ReloadOn_ATokenWithNoActiveCallbacks_IsPolled()
    {
        Passive token = null;
        AddModel().ReloadOn(_ => token = new Passive());
        await StartAsync();

        for (int id = 1; id <= 2; id++)
        {
            token.HasChanged = true;
            Time.Advance(s_poll);
            await Models[id].Released;
        }

        Assert.Equal(3, Read(Reloadable));
    }

    [Fact]
    public async Task ReloadOn_ATokenCallsBackButNeverSaysThatItChanged_IsReplacedAllTheSame()
    {
        List<Counting> tokens = [];
        AddModel().ReloadOn(_ =>
        {
            tokens.Add(new Counting());
            return tokens[^1];
        });
        await StartAsync();

        tokens[0].Callback(null);
        await Models[1].Released;

        Assert.Equal([0, 1], tokens.Select(token => token.Listeners));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ReloadOn_NoHost_HasLetGoWhenTheContainerIsDisposed(bool asynchronously)
    {
        var token = new Counting();
        AddModel().ReloadOn(_ => token);
        ServiceProvider provider = Services.BuildServiceProvider();
        await provider.GetRequiredService<IReloadable<Model>>().ReloadAsync().Soon();

        await (asynchronously ? provider.DisposeAsync().AsTask() : Task.Run(provider.Dispose)).Soon();

        Assert.Equal(0, token.Listeners);
    }

    [Fact]
    public async Task ReloadOn_NoChange_AsksForOneTokenAndLetsGoAtTheStop()
    {
        List<Counting> tokens = [];
        AddModel().ReloadOn(_ =>
        {
            tokens.Add(new Counting());
            return tokens[^1];
        });
        await StartAsync();

        await Reloadable.ReloadAsync().Soon();
        Assert.Equal(1, Assert.Single(tokens).Listeners);
        await Host.StopAsync().Soon();

        Assert.Equal(0, tokens[0].Listeners);
    }

    private void Change() => Interlocked.Exchange(ref _token, new()).OnReload();

    private sealed class Passive : IChangeToken
    {
        public bool HasChanged { get; set; }

        public bool ActiveChangeCallbacks => false;

        public IDisposable RegisterChangeCallback(Action<object> callback, object state) =>
            throw new NotSupportedException();
    }

    private sealed class Counting : IChangeToken
    {
        public int Listeners { get; private set; }

        public Action<object> Callback { get; private set; }

        public bool HasChanged => false;

        public bool ActiveChangeCallbacks => true;

        public IDisposable RegisterChangeCallback(Action<object> callback, object state)
        {
            Callback = callback;
            return Unique.Create(++Listeners, _ => { Listeners--; });
        }
    }
}
