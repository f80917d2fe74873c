namespace Ownership.Hosting.Tests;

/// <summary>A hosted service that tells the test of each of its phases, by the method's name.</summary>
internal sealed class Stage(Func<string, Task> enter) : IHostedLifecycleService
{
    public Task StartingAsync(CancellationToken cancellationToken) => enter(nameof(StartingAsync));

    public Task StartAsync(CancellationToken cancellationToken) => enter(nameof(StartAsync));

    public Task StartedAsync(CancellationToken cancellationToken) => enter(nameof(StartedAsync));

    public Task StoppingAsync(CancellationToken cancellationToken) => enter(nameof(StoppingAsync));

    public Task StopAsync(CancellationToken cancellationToken) => enter(nameof(StopAsync));

    public Task StoppedAsync(CancellationToken cancellationToken) => enter(nameof(StoppedAsync));
}
