using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Options;

namespace Ownership.Hosting.Tests;

public sealed class TriggerTests : HostTest
{
    private readonly IConfigurationRoot _settings = new ConfigurationBuilder().AddInMemoryCollection().Build();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task ReloadOnOptionsChange_AThousandChangesDuringALoad_CauseOneMoreWithTheNewest(int gatedLoad)
    {
        Services.Configure<Settings>(_settings);
        Services.AddReloadable(async services =>
        {
            int id = services.GetRequiredService<IOptionsMonitor<Settings>>().CurrentValue.Id;
            await (Models.Count + 1 == gatedLoad ? Gate.PassAsync() : Task.CompletedTask);
            return Models.Keep(new Model(id));
        }).ReloadOnOptionsChange<Settings>();
        Task start = StartAsync();
        if (gatedLoad == 2)
        {
            await start;
            Change(0);
        }

        await Gate.Reached;
        for (int id = 1; id <= 1000; id++)
        {
            Change(id);
        }

        Gate.Open();
        await start;
        await Patience.UntilAsync(() => Reloadable.Version > gatedLoad);

        Assert.Equal(1000, Read(Reloadable));
        await Host.StopAsync().Soon();
        Assert.Equal(gatedLoad + 1, Models.Count);
    }

    [Fact]
    public async Task ReloadOnOptionsChange_NamedOptionsReadThroughASnapshot_ReloadsWithTheNewValue()
    {
        Services.Configure<Settings>("named", _settings);
        Services.AddReloadable(services => services.GetRequiredService<IOptionsSnapshot<Settings>>().Get("named").Id)
            .ReloadOnOptionsChange<Settings>();
        await StartAsync();

        Change(5);

        await Patience.UntilAsync(() => Get<IReloadable<int>>().Version == 2);
        using Shared<int> current = Get<IReloadable<int>>().Load();
        Assert.Equal(5, current.Value);
    }

    [Fact]
    public async Task ReloadOnOptionsChange_OnlyAnotherSettingChanges_ReloadsAllTheSame()
    {
        Services.Configure<Settings>(_settings.GetSection("Model"));
        AddModel().ReloadOnOptionsChange<Settings>();
        await StartAsync();

        _settings["Logging:LogLevel:Default"] = "Debug";
        _settings.Reload();

        await Models[1].Released;
        Assert.Equal(2, Read(Reloadable));
    }

    [Fact]
    public async Task ReloadOn_TheConfigurationsToken_TheMonitorMayBeStaleButNotTheSnapshotOrTheConfiguration()
    {
        Services.Configure<Settings>(_settings);
        Services.AddReloadable(services => (
            Monitor: services.GetRequiredService<IOptionsMonitor<Settings>>().CurrentValue.Id,
            Snapshot: services.GetRequiredService<IOptionsSnapshot<Settings>>().Value.Id,
            Configuration: _settings.GetValue<int>("Id"))).ReloadOn(_ => _settings.GetReloadToken());
        Build();
        IReloadable<(int, int, int)> seen = Get<IReloadable<(int, int, int)>>();

        // The newest callback runs first: ours, then this slow one, and only then the monitor's.
        Get<IOptionsMonitor<Settings>>();
        using IDisposable slow = _settings.GetReloadToken().RegisterChangeCallback(_ => Gate.PassAsync().Wait(), null);
        await Host.StartAsync().Soon();
        Task change = Task.Run(() => Change(5));
        await Patience.UntilAsync(() => seen.Version == 2);
        Gate.Open();
        await change.Soon();

        using Shared<(int, int, int)> current = seen.Load();
        Assert.Equal((0, 5, 5), current.Value);
    }

    [Fact]
    public async Task ReloadEvery_OnTheContainersClock_ReloadsEachPeriodUntilTheStop()
    {
        AddModel().ReloadEvery(TimeSpan.FromHours(1));
        await StartAsync();

        Time.Advance(TimeSpan.FromHours(1));
        await Models[1].Released;
        Time.Advance(TimeSpan.FromHours(1));
        await Models[2].Released;
        await Host.StopAsync().Soon();
        Time.Advance(TimeSpan.FromHours(1));

        Assert.Equal(3, Models.Count);
    }

    [Fact]
    public async Task ReloadEvery_TheContainerHasNoClock_UsesTheSystems()
    {
        Services.AddReloadable(_ => "tick").ReloadEvery(TimeSpan.FromMilliseconds(1));
        await using ServiceProvider provider = Services.BuildServiceProvider();
        IReloadable<string> reloadable = provider.GetRequiredService<IReloadable<string>>();

        await reloadable.ReloadAsync().Soon();

        await Patience.UntilAsync(() => reloadable.Version > 2);
    }

    [Fact]
    public async Task ReloadOn_AFileIsHalfWrittenWhenTheWatcherFires_KeepsTheOldUntilItIsWhole()
    {
        using Unique<DirectoryInfo> folder = Unique.Create(Directory.CreateTempSubdirectory(), it => it.Delete(true));
        using var files = new PhysicalFileProvider(folder.Value.FullName);
        string path = Path.Combine(folder.Value.FullName, "model.json");
        File.WriteAllText(path, """{ "Id": 1 }""");
        Services.AddReloadable(_ =>
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Models.Keep(new Model(System.Text.Json.JsonSerializer.Deserialize<Settings>(file).Id));
        }).ReloadOn(_ => files.Watch("model.json"));
        await StartAsync();

        File.WriteAllText(path, """{ "Id": 2""");
        await Patience.UntilAsync(() => Problems.Length > 0);
        Assert.Equal(1, Read(Reloadable));
        File.AppendAllText(path, "5 }");

        await Patience.UntilAsync(() => Read(Reloadable) == 25);
        Assert.All(Problems, problem => Assert.Equal("ReloadFailed", problem.Id.Name));
        await Host.StopAsync().Soon();
    }

    private void Change(int id)
    {
        _settings["Id"] = $"{id}";
        _settings.Reload();
    }

    public sealed class Settings
    {
        public int Id { get; set; }
    }
}
