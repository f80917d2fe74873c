using Nito.AsyncEx;

namespace Ownership.Hosting.Tests;

public sealed class ReleaseTests : HostTest
{
    [Fact]
    public async Task Release_ThrowsInAReloadAndAtShutdown_IsLoggedAndFailsNeither()
    {
        AddModel();
        await StartAsync();
        Models[1].OnRelease = () => throw new IOException("first");

        await Reloadable.ReloadAsync().Soon();
        Models[2].OnRelease = () => throw new IOException("second");
        await Host.StopAsync().Soon();

        Assert.Equal(
            ["ReleaseFailed first", "ReleaseFailed second"],
            Problems.Select(problem => $"{problem.Id.Name} {problem.Exception.Message}"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Release_ThrowsAtTheEndOfAScope_TheScopeStillDisposesItsOtherServices(bool asynchronously)
    {
        AddModel();
        Services.AddScoped(_ => new Ranking(0));
        await StartAsync();
        AsyncServiceScope scope = Host.Services.CreateAsyncScope();
        Ranking other = scope.ServiceProvider.GetRequiredService<Ranking>();
        Snapshot<Model>(scope).Value.OnRelease = () => throw new IOException();
        await Reloadable.ReloadAsync().Soon();

        await EndAsync(scope, asynchronously);

        Assert.Equal((1, 1), (Models[1].Releases, other.Releases));
        Assert.IsType<IOException>(Assert.Single(Problems).Exception);
    }

    [Fact]
    public async Task Release_AScopeIsDisposedSynchronouslyOverAnAsyncOnlyValue_BlocksWithoutDeadlock()
    {
        Services.AddScoped(_ => Models.NextAsyncOnly());
        Services.AddReloadable(services =>
        {
            services.GetRequiredService<AsyncModel>();
            return Models.NextAsyncOnly();
        });
        await StartAsync();
        IServiceScope scope = Host.Services.CreateScope();
        Assert.Equal(2, Snapshot<AsyncModel>(scope).Value.Id);
        await Get<IReloadable<AsyncModel>>().ReloadAsync().Soon();

        await Task.Run(() => AsyncContext.Run(() =>
        {
            scope.Dispose();
            Assert.Equal((1, 1), (Models[1].Releases, Models[2].Releases));
        })).Soon();
    }

    [Theory]
    [InlineData(false, "Dispose")]
    [InlineData(true, "DisposeAsync")]
    public async Task Release_OfAValueWithBoth_FollowsHowTheScopeEnds(bool asynchronously, string expected)
    {
        Services.AddReloadable(_ => new Both());
        await StartAsync();
        AsyncServiceScope scope = Host.Services.CreateAsyncScope();
        Both first = Snapshot<Both>(scope).Value;
        await Get<IReloadable<Both>>().ReloadAsync().Soon();

        await EndAsync(scope, asynchronously);

        Assert.Equal([expected], first.Calls);
    }

    [Fact]
    public async Task Release_IsSlow_HoldsUpNoReloadButTheStop()
    {
        Services.AddReloadable(_ => Models.NextAsyncOnly());
        await StartAsync();
        ((AsyncModel)Models[1]).MayEnd = Gate.PassAsync();

        await Get<IReloadable<AsyncModel>>().ReloadAsync().Soon();
        await Get<IReloadable<AsyncModel>>().ReloadAsync().Soon();
        Task stop = Host.StopAsync();
        await Models[3].Released;

        Assert.False(stop.IsCompleted);
        Gate.Open();
        await stop.Soon();
        Models.AssertAllReleasedOnce();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Release_IsUnderWayWhenTheContainerIsDisposed_IsWaitedFor(bool asynchronously)
    {
        Services.AddReloadable(_ => Models.NextAsyncOnly());
        await StartAsync();
        ((AsyncModel)Models[1]).MayEnd = Gate.PassAsync();
        await Get<IReloadable<AsyncModel>>().ReloadAsync().Soon();

        Task dispose = asynchronously ? DisposeHostAsync() : Task.Run(((IDisposable)Host.Services).Dispose);
        await Models[2].Released;

        Assert.False(dispose.IsCompleted);
        Gate.Open();
        await dispose.Soon();
        Models.AssertAllReleasedOnce();
        await DisposeHostAsync();
    }

    [Fact]
    public async Task Release_TheHostIsDisposedOnASingleThreadedContext_DoesNotDeadlock()
    {
        Services.AddReloadable(_ => Models.NextAsyncOnly());
        await StartAsync();

        await Task.Run(() => AsyncContext.Run(Host.Dispose)).Soon();

        Assert.Equal(1, Models[1].Releases);
        await DisposeHostAsync();
    }

    [Fact]
    public async Task Release_OfAVersion_EndsTheValueAndThenTheServicesOfItsScope()
    {
        Services.AddScoped(_ => Models.Keep(new Ranking(7)));
        Services.AddReloadable(services =>
        {
            Ranking scoped = services.GetRequiredService<Ranking>();
            return Models.Keep(new Model(0) { OnRelease = () => Assert.Equal(7, scoped.Id) });
        });
        await StartAsync();

        await Reloadable.ReloadAsync().Soon();

        Assert.Equal([1, 1, 0, 0], Enumerable.Range(1, 4).Select(id => Models[id].Releases));
        Assert.Empty(Problems);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Release_TheValueSharedItself_WaitsForThatOwnerToo(bool asynchronously)
    {
        Services.AddScoped(_ => Models.Next());
        Services.AddReloadable(services => new Session(services.GetRequiredService<Model>()));
        await StartAsync();
        AsyncServiceScope scope = Host.Services.CreateAsyncScope();
        using Shared<Session> session = Snapshot<Session>(scope).Value.Share();
        await Get<IReloadable<Session>>().ReloadAsync().Soon();

        await EndAsync(scope, asynchronously);

        Assert.Equal(1, session.Value.Model.Id);
        session.Dispose();
        await Models[1].Released;
    }

    [Fact]
    public async Task TryMoveToUnique_ByTheLastReader_CannotTakeTheValueFromItsVersion()
    {
        AddModel();
        await StartAsync();
        using Shared<Model> last = Reloadable.Load();
        await Reloadable.ReloadAsync().Soon();

        Assert.False(last.TryMoveToUnique(out _));
    }

    private static Task EndAsync(AsyncServiceScope scope, bool asynchronously) =>
        (asynchronously ? scope.DisposeAsync().AsTask() : Task.Run(scope.Dispose)).Soon();

    private sealed class Both : IDisposable, IAsyncDisposable
    {
        public List<string> Calls { get; } = [];

        public void Dispose() => Calls.Add(nameof(Dispose));

        public ValueTask DisposeAsync()
        {
            Calls.Add(nameof(DisposeAsync));
            return default;
        }
    }

    private sealed class Session(Model model) : EnableSharedFromThis<Session>
    {
        public Model Model => model;

        public Shared<Session> Share() => SharedFromThis();
    }
}
