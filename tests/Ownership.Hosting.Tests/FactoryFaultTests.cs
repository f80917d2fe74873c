using Microsoft.Extensions.Logging;

namespace Ownership.Hosting.Tests;

public sealed class FactoryFaultTests : HostTest
{
    private Func<IServiceProvider, Task<Model>> _instead;

    public FactoryFaultTests() =>
        Services.AddReloadable(services => _instead is null ? Task.FromResult(Models.Next()) : _instead(services));

    [Theory]
    [InlineData("throws", typeof(IOException))]
    [InlineData("faults", typeof(IOException))]
    [InlineData("times out", typeof(TaskCanceledException))]
    [InlineData("returns null", typeof(InvalidOperationException))]
    [InlineData("returns no task", typeof(InvalidOperationException))]
    public async Task ReloadAsync_TheFactoryFails_KeepsTheLastVersionLogsAndThrows(string how, Type expected)
    {
        await StartAsync();
        _instead = _ => how switch
        {
            "throws" => throw new IOException(),
            "faults" => Task.FromException<Model>(new IOException()),
            "times out" => Task.FromCanceled<Model>(new CancellationToken(canceled: true)),
            "returns null" => Task.FromResult<Model>(null),
            _ => null,
        };

        Exception failure = await Assert.ThrowsAsync(expected, Reloadable.ReloadAsync().Soon);

        Assert.Equal(("ReloadFailed", failure), (Assert.Single(Problems).Id.Name, Problems[0].Exception));
        Assert.Equal((1, 1), (Reloadable.Version, Read(Reloadable)));
        _instead = null;
        await Reloadable.ReloadAsync().Soon();
        Assert.Equal((2, 2), (Reloadable.Version, Read(Reloadable)));
    }

    [Fact]
    public async Task ReloadAsync_TheFactoryReturnsTheCurrentInstance_ChangesNothing()
    {
        await StartAsync();
        _instead = services => Task.FromResult(services.GetRequiredService<IReloadableSnapshot<Model>>().Value);

        await Reloadable.ReloadAsync().Soon();

        Assert.Equal((1, 1), (Reloadable.Version, Read(Reloadable)));
        Assert.Empty(Problems);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ReloadAsync_TheFactoryReturnsAnOlderInstance_RefusesIt(bool isStillHeld)
    {
        await StartAsync();
        using Shared<Model> reader = isStillHeld ? Reloadable.Load() : null;
        await Reloadable.ReloadAsync().Soon();
        _instead = _ => Task.FromResult((Model)Models[1]);

        await Assert.ThrowsAsync<InvalidOperationException>(Reloadable.ReloadAsync().Soon);

        Assert.Equal((2, isStillHeld ? 0 : 1), (Read(Reloadable), Models[1].Releases));
    }

    [Fact]
    public async Task ReloadAsync_TheFactoryFails_DisposesWhatItResolved()
    {
        Services.AddTransient(_ => Models.Keep(new Ranking(0)));
        await StartAsync();
        _instead = services => throw new IOException($"{services.GetRequiredService<Ranking>().Id}");

        await Assert.ThrowsAsync<IOException>(Reloadable.ReloadAsync().Soon);

        Assert.Equal(1, Models[2].Releases);
    }

    [Fact]
    public async Task ReloadAsync_TheLoggerThrowsToo_StillReloadsAndReleases()
    {
        Services.AddSingleton<ILoggerProvider>(new BrokenLog());
        await StartAsync();
        Models[1].OnRelease = () => throw new IOException();

        await Reloadable.ReloadAsync().Soon();
        _instead = _ => throw new TimeoutException("From the factory.");

        Assert.Equal("From the factory.", (await Record.ExceptionAsync(Reloadable.ReloadAsync().Soon)).Message);
        Assert.Equal(2, Read(Reloadable));
    }

    [Fact]
    public async Task Trigger_TheLoadFailsAndNobodyWaits_LeavesNoUnobservedException()
    {
        var failure = new IOException();
        bool wasUnobserved = false;
        AddModel().ReloadEvery(TimeSpan.FromHours(1));
        await StartAsync();
        _instead = _ => throw failure;
        TaskScheduler.UnobservedTaskException += Note;

        Time.Advance(TimeSpan.FromHours(1));
        await Patience.UntilAsync(() => Problems.Length == 1);
        await Host.StopAsync().Soon();
        GC.Collect();
        GC.WaitForPendingFinalizers();

        TaskScheduler.UnobservedTaskException -= Note;
        Assert.False(wasUnobserved);

        void Note(object sender, UnobservedTaskExceptionEventArgs e) =>
            wasUnobserved |= e.Exception.InnerException == failure;
    }

    private sealed class BrokenLog : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) =>
            categoryName.StartsWith("Ownership.", StringComparison.Ordinal)
                ? this
                : Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance;

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception e, Func<TState, Exception, string> formatter) =>
            throw new ObjectDisposedException(nameof(BrokenLog));

        public void Dispose()
        {
        }
    }
}
