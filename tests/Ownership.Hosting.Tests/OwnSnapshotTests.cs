namespace Ownership.Hosting.Tests;

/// <summary>A value, or a service in its scope, takes the snapshot of that value's own type.</summary>
public sealed class OwnSnapshotTests : HostTest
{
    private readonly List<IServiceProvider> _scopes = [];

    public OwnSnapshotTests() => Services.AddScoped<Handler>();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Snapshot_InAVersionsOwnScope_LendsThatVersion(bool isResolvedByTheFactory)
    {
        Services.AddReloadable(services =>
        {
            _scopes.Add(services);
            _ = isResolvedByTheFactory ? services.GetRequiredService<Handler>() : null;
            return Models.Next();
        });
        await StartAsync();

        for (int id = 1; id <= 3; id++)
        {
            IReloadableSnapshot<Model> own = OwnSnapshot(id);
            Assert.Equal((id, id), (own.Value.Id, own.Version));
            await Reloadable.ReloadAsync().Soon();
            Assert.Equal(1, Models[id].Releases);
            Assert.Throws<ObjectDisposedException>(() => own.Value);
        }
    }

    [Fact]
    public async Task Snapshot_OfAReplacedVersionThatIsStillHeld_LendsItUntilItsReleaseHasRun()
    {
        object seenByRelease = null;
        Services.AddReloadable(services =>
        {
            _scopes.Add(services);
            return Models.Next();
        });
        await StartAsync();
        using Shared<Model> held = Reloadable.Load();
        held.Value.OnRelease = () => seenByRelease = OwnSnapshot(1).Value;
        await Reloadable.ReloadAsync().Soon();

        Assert.Same(Models[1], OwnSnapshot(1).Value);
        held.Dispose();

        Assert.Same(Models[1], seenByRelease);
    }

    [Fact]
    public async Task Snapshot_ReadByTheFactory_KeepsTheVersionBeforeThroughAStopUntilTheLoadFails()
    {
        Services.AddReloadable(async Task<Model> (services) =>
        {
            IReloadableSnapshot<Model> before = services.GetRequiredService<IReloadableSnapshot<Model>>();
            if (before.Version == 0)
            {
                return Models.Next();
            }

            Model model = before.Value;
            await Gate.PassAsync();
            throw new IOException($"Still {model.Id}");
        });
        await StartAsync();
        _ = Reloadable.ReloadAsync();
        await Gate.Reached;
        await StopWithNoTimeLeftAsync();

        Gate.Open();

        await Models[1].Released;
        await Patience.UntilAsync(() => Problems.Any(problem => problem.Exception?.Message == "Still 1"));
    }

    [Fact]
    public async Task Start_TheFirstLoadReadsItsOwnSnapshot_FailsAndSaysSo()
    {
        Services.AddReloadable(services => services.GetRequiredService<IReloadableSnapshot<Model>>().Value);

        Assert.Contains("needs itself", (await Assert.ThrowsAsync<InvalidOperationException>(StartAsync)).Message);
    }

    [Fact]
    public async Task Load_TheSnapshotIsReplacedByOneThatReadsAtOnce_StillLoads()
    {
        AddModel();
        Services.AddScoped<IReloadableSnapshot<Model>>(_ => new Fixed(new Model(Read(Reloadable)), Reloadable.Version));
        await StartAsync();

        await Reloadable.ReloadAsync().Soon();

        using IServiceScope scope = Host.Services.CreateScope();
        Assert.Equal(2, Snapshot<Model>(scope).Value.Id);
    }

    private IReloadableSnapshot<Model> OwnSnapshot(int id) => _scopes[id - 1].GetRequiredService<Handler>().Snapshot;

    private sealed record Fixed(Model Value, long Version) : IReloadableSnapshot<Model>;

    private sealed record Handler(IReloadableSnapshot<Model> Snapshot);
}
