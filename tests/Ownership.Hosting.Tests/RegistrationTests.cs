namespace Ownership.Hosting.Tests;

public sealed class RegistrationTests : HostTest
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public async Task AddReloadable_AnyFormOfFactory_InfersTheValueAndNotItsTask(int form)
    {
        Func<ReloadableBuilder<Model>>[] forms =
        [
            () => Services.AddReloadable(Open),
            () => Services.AddReloadable(OpenAsync),
            () => Services.AddReloadable(OpenCancellablyAsync),
            () => Services.AddReloadable(services => OpenAsync(services)),
            () => Services.AddReloadable(async services => await OpenAsync(services)),
            () => Services.AddReloadable(async (services, token) => await OpenCancellablyAsync(services, token)),
            () => Services.AddReloadable(async services => await OpenValueTaskAsync(services)),
            () => Services.AddReloadable<Model>(async services => await OpenAsync(services)),
        ];

        forms[form]();
        await StartAsync();

        Assert.Equal((1, 1), (Reloadable.Version, Read(Reloadable)));
    }

    [Fact]
    public void AddReloadable_TheValueWouldBeATask_ThrowsAndAddsNothing()
    {
        Action[] calls =
        [
            () => Services.AddReloadable(OpenValueTaskAsync),
            () => Services.AddReloadable(_ => ValueTask.CompletedTask),
            () => Services.AddReloadable(_ => Task.CompletedTask),
            () => Services.AddReloadable<Task<Model>>(OpenAsync),
            () => Services.AddReloadable(services => OpenAsync(services).ConfigureAwait(false)),
            () => Services.AddReloadable((services, _) => Task.FromResult(OpenAsync(services))),
        ];

        Assert.All(
            calls, call => Assert.Contains("Await it", Assert.Throws<ArgumentException>("create", call).Message));
        Assert.Empty(Services);
    }

    [Fact]
    public async Task Start_ATaskIsTypedAsObject_Fails()
    {
        Services.AddReloadable<object>(_ => (object)Task.FromResult(1));

        Assert.Contains("Await it", (await Assert.ThrowsAsync<InvalidOperationException>(StartAsync)).Message);
    }

    [Fact]
    public void Members_BadArguments_Throw()
    {
        Assert.Throws<ArgumentNullException>("services", () => ((IServiceCollection)null).AddReloadable(Open));
        Assert.Throws<ArgumentNullException>("services", () => ((IServiceCollection)null).AddLeakMonitor());
        Assert.Throws<ArgumentNullException>("create", () => Services.AddReloadable((Func<IServiceProvider, int>)null));
        Assert.Throws<ArgumentNullException>(
            "create", () => Services.AddReloadable((Func<IServiceProvider, Task<int>>)null));
        Assert.Throws<ArgumentNullException>(
            "create", () => Services.AddReloadable((Func<IServiceProvider, CancellationToken, Task<int>>)null));
        Assert.Throws<ArgumentNullException>("watch", () => AddModel().ReloadOn(null));
        Assert.Throws<ArgumentOutOfRangeException>("sampleOneIn", () => Services.AddLeakMonitor(0));
        Assert.All(
            [TimeSpan.Zero, TimeSpan.FromTicks(1), Timeout.InfiniteTimeSpan, TimeSpan.FromDays(50)],
            period => Assert.Throws<ArgumentOutOfRangeException>(nameof(period), () => AddModel().ReloadEvery(period)));
    }

    [Fact]
    public async Task AddReloadable_Always_LeavesTheValueItselfUnregistered()
    {
        Services.AddKeyedSingleton("a keyed service", "is no obstacle");
        AddModel();
        await StartAsync();
        using IServiceScope scope = Host.Services.CreateScope();

        Assert.Null(scope.ServiceProvider.GetService<Model>());
        Assert.Same(Reloadable, scope.ServiceProvider.GetService<IReloadable<Model>>());
        Assert.Same(Snapshot<Model>(scope), Snapshot<Model>(scope));
        Assert.Throws<InvalidOperationException>(Get<IReloadableSnapshot<Model>>);
    }

    [Fact]
    public async Task AddReloadable_SameTypeTwice_UsesTheFirstFactoryAndTheTriggersOfBoth()
    {
        AddModel().ReloadEvery(TimeSpan.FromHours(3));
        Services.AddReloadable(_ => Models.Keep(new Model(-1))).ReloadEvery(TimeSpan.FromHours(2));
        await StartAsync();
        Assert.Equal(1, Models.Count);

        Time.Advance(TimeSpan.FromHours(2));
        await Models[1].Released;
        Time.Advance(TimeSpan.FromHours(1));
        await Models[2].Released;

        Assert.Equal(3, Read(Assert.Single(Host.Services.GetServices<IReloadable<Model>>())));
    }

    [Fact]
    public async Task AddReloadable_ValuesThatNeedNoRelease_CountEachLoad()
    {
        int next = 0;
        Services.AddReloadable(_ => "the same string");
        Services.AddReloadable(_ => next++);
        await StartAsync();

        await Task.WhenAll(Get<IReloadable<string>>().ReloadAsync(), Get<IReloadable<int>>().ReloadAsync()).Soon();

        using IServiceScope scope = Host.Services.CreateScope();
        Assert.Equal(("the same string", 2), (Snapshot<string>(scope).Value, Snapshot<string>(scope).Version));
        Assert.Equal((1, 2), (Snapshot<int>(scope).Value, Snapshot<int>(scope).Version));
    }

    [Fact]
    public async Task ReloadAsync_NoHostAndNoLogging_MakesTheFirstLoadAndStartsTheTriggers()
    {
        AddModel().ReloadEvery(TimeSpan.FromMilliseconds(1));
        await using ServiceProvider provider = Services.AddSingleton<TimeProvider>(Time).BuildServiceProvider(true);
        IReloadable<Model> reloadable = provider.GetRequiredService<IReloadable<Model>>();
        using (IServiceScope early = provider.CreateScope())
        {
            Assert.Contains("await ReloadAsync", Assert.Throws<InvalidOperationException>(reloadable.Load).Message);
            Assert.Throws<InvalidOperationException>(() => Read(reloadable));
            Assert.Throws<InvalidOperationException>(() => Snapshot<Model>(early));
            Assert.Equal(0, reloadable.Version);
        }

        await reloadable.ReloadAsync().Soon();
        Assert.Equal((1, 1), (reloadable.Version, Read(reloadable)));

        Time.Advance(TimeSpan.FromMilliseconds(1));
        await Models[1].Released;
        await reloadable.ReloadAsync().Soon();
    }

    private Model Open(IServiceProvider services) => Models.Next();

    private Task<Model> OpenAsync(IServiceProvider services) => Task.Run(Models.Next);

    private Task<Model> OpenCancellablyAsync(IServiceProvider services, CancellationToken token = default) =>
        Task.Run(Models.Next, token);

    private ValueTask<Model> OpenValueTaskAsync(IServiceProvider services) => new(Task.Run(Models.Next));
}
