using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Testing;
using Microsoft.Extensions.Time.Testing;

namespace Ownership.Hosting.Tests;

/// <summary>
/// Gives each test a real host that validates its container. At the end it stops and disposes the host, and fails
/// unless every value in <see cref="Models"/> was released exactly once.
/// </summary>
public abstract class HostTest : IAsyncLifetime
{
    private readonly FakeLogCollector _log = new();
    private bool _isDisposed;

    protected IServiceCollection Services { get; } = new ServiceCollection();

    protected Models Models { get; } = new();

    protected FakeTimeProvider Time { get; } = new();

    protected Gate Gate { get; } = new();

    protected IHost Host { get; set; }

    protected IReloadable<Model> Reloadable => Get<IReloadable<Model>>();

    /// <summary>The package's warnings and errors.</summary>
    protected FakeLogRecord[] Problems =>
    [
        .. _log.GetSnapshot().Where(record =>
            record.Level >= LogLevel.Warning && record.Category.StartsWith("Ownership.", StringComparison.Ordinal)),
    ];

    public Task InitializeAsync() => Task.CompletedTask;

    public virtual async Task DisposeAsync()
    {
        Gate.Open();
        if (Host is not null && !_isDisposed)
        {
            bool isStopped = Get<IHostApplicationLifetime>().ApplicationStopped.IsCancellationRequested;
            await (isStopped ? Task.CompletedTask : Host.StopAsync().Soon());
            await DisposeHostAsync();
        }

        Models.AssertAllReleasedOnce();
    }

    protected static int Read<T>(IReloadable<T> reloadable)
        where T : Probe
    {
        using Lease<T> lease = reloadable.Lease();
        return lease.Value.Id;
    }

    protected static IReloadableSnapshot<T> Snapshot<T>(IServiceScope scope) =>
        scope.ServiceProvider.GetRequiredService<IReloadableSnapshot<T>>();

    protected T Get<T>() => Host.Services.GetRequiredService<T>();

    protected ReloadableBuilder<Model> AddModel() => Services.AddReloadable(_ => Models.Next());

    /// <summary>The load that would make that version waits at <see cref="Gate"/>, and ignores its token.</summary>
    protected ReloadableBuilder<Model> AddModelGatedAt(int id) => Services.AddReloadable(async _ =>
    {
        await (Models.Count + 1 == id ? Gate.PassAsync() : Task.CompletedTask);
        return Models.Next();
    });

    protected IHost Build()
    {
        HostApplicationBuilder builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(new());
        Configure(builder);
        return Host = builder.Build();
    }

    protected Task StartAsync() => Build().StartAsync().Soon();

    /// <summary>Stops the host as one whose shutdown timeout has run out.</summary>
    protected Task StopWithNoTimeLeftAsync() => Host.StopAsync(new CancellationToken(canceled: true)).Soon();

    protected Task DisposeHostAsync()
    {
        _isDisposed = true;
        return ((IAsyncDisposable)Host).DisposeAsync().AsTask().Soon();
    }

    protected void Configure(IHostApplicationBuilder builder)
    {
        builder.ConfigureContainer(
            new DefaultServiceProviderFactory(new() { ValidateScopes = true, ValidateOnBuild = true }));
        builder.Logging.AddProvider(new FakeLoggerProvider(_log));
        builder.Services.AddSingleton<TimeProvider>(Time);

        // Longer than the tests' patience, so that a stop that waits in vain fails its test.
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = Patience.Limit * 2);
        foreach (ServiceDescriptor service in Services)
        {
            builder.Services.Add(service);
        }
    }
}
