using Microsoft.Extensions.Hosting;

namespace Ownership.Hosting.Internal;

/// <summary>
/// Loads every reloadable value when the host starts, and releases them when it stops. A host ends each phase for all
/// services before it begins the next, also when it runs them concurrently. So the values are there for the whole of
/// every StartAsync and StopAsync, the web server's too.
/// </summary>
internal sealed class ReloadableLifecycle(IEnumerable<IHostedValue> values) : IHostedLifecycleService
{
    // The server may have used up the shutdown timeout. A release that only we hold up still gets this long.
    private static readonly TimeSpan s_grace = TimeSpan.FromSeconds(1);

    private readonly IHostedValue[] _values = [.. values];
    private volatile bool _hostHasPhases;

    public Task StartingAsync(CancellationToken cancellationToken)
    {
        _hostHasPhases = true;

        // This method is not async, so the mark reaches the services that a host calls after it in this phase.
        LoadOrder.LetFlowWait(this);

        // A host that starts services concurrently overlooks a task that is already cancelled, but not a failed one.
        return LoadAllAsync(cancellationToken).ContinueWith(
            load => load.GetAwaiter().GetResult(),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
    }

    public Task StartAsync(CancellationToken cancellationToken) =>
        _hostHasPhases ? Task.CompletedTask : LoadAllAsync(cancellationToken);

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // Early, so that a request that awaits a reload does not hold up the server's stop.
    public Task StoppingAsync(CancellationToken cancellationToken)
    {
        StopLoading();
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) =>
        _hostHasPhases ? Task.CompletedTask : StoppedAsync(cancellationToken);

    public async Task StoppedAsync(CancellationToken cancellationToken)
    {
        await CloseAllAsync(cancellationToken).ConfigureAwait(false);
        await Task.WhenAll(_values.Select(value => value.WhenReleased())).WaitAsync(cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (IHostedValue value in _values)
        {
            value.LogWhatIsHeld();
        }
    }

    private async Task LoadAllAsync(CancellationToken cancellationToken)
    {
        try
        {
            foreach (IHostedValue value in _values)
            {
                await value.EnsureLoadedAsync().WaitAsync(cancellationToken).ConfigureAwait(false);
            }
        }
        catch
        {
            // Nobody stops a host that did not start.
            await CloseAllAsync(cancellationToken).ConfigureAwait(false);
            throw;
        }
    }

    private void StopLoading()
    {
        foreach (IHostedValue value in _values)
        {
            value.StopLoading();
        }
    }

    // It waits for no reader, since the reader may be a version that is closed later in this loop.
    private async Task CloseAllAsync(CancellationToken cancellationToken)
    {
        StopLoading();
        List<Task> closing = [];
        foreach (IHostedValue value in Enumerable.Reverse(_values))
        {
            closing.Add(value.DisposeAsync().AsTask());
            await closing[^1].WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await Task.WhenAll(closing).WaitAsync(s_grace, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
