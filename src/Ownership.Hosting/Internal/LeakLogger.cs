using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Ownership.Diagnostics;

namespace Ownership.Hosting.Internal;

/// <summary>Keeps the leak monitor on while a host runs, and writes its reports to that host's log.</summary>
internal sealed class LeakLogger : IHostedService, IDisposable
{
    // The monitor belongs to the process, which may run several hosts. Also the lock.
    private static readonly HashSet<LeakLogger> s_running = [];
    private static bool s_wasOnBefore;

    private readonly ILogger _logger;

    // A host makes all its services before it starts any, so the first loads are sampled too.
    public LeakLogger(IServiceProvider services, Rate rate)
    {
        _logger = SafeLogger.From(services, "Ownership.Hosting.LeakMonitor");
        lock (s_running)
        {
            if (s_running.Count == 0)
            {
                s_wasOnBefore = LeakMonitor.IsEnabled;
            }

            s_running.Add(this);
            LeakMonitor.LeakDetected += OnLeak;
            LeakMonitor.Enable(rate.SampleOneIn);
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken)
    {
        Dispose();
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        lock (s_running)
        {
            LeakMonitor.LeakDetected -= OnLeak;
            if (s_running.Remove(this) && s_running.Count == 0 && !s_wasOnBefore)
            {
                LeakMonitor.Disable();
            }
        }
    }

    private void OnLeak(object? sender, LeakEventArgs leak) =>
        Log.Leaked(_logger, leak.Handle.Kind, leak.Handle.ValueType, leak.Handle.Place);

    internal sealed record Rate(int SampleOneIn);
}
