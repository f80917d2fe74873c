using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;

namespace Ownership.Hosting.Internal;

/// <summary>
/// The triggers of one value, from its first load until it stops loading. Any thread may ask for a reload or stop them:
/// neither blocks, throws or runs user code.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The source has no timer, and a late watch still uses its token.")]
internal sealed class TriggerSet(
    IServiceProvider root,
    IEnumerable<Action<TriggerSet>> starts,
    SourceSet sources,
    Action reload,
    Action<Exception> report)
{
    private readonly Queue<Action<TriggerSet>> _unstarted = new(starts);

    // Also the lock.
    private readonly CancellationTokenSource _stopping = new();
    private Task? _stopped;

    /// <summary>Raised before each load.</summary>
    public event Action? Arming;

    public IServiceProvider Root => root;

    public SourceSet Sources => sources;

    public TimeProvider Time { get; } = root.GetService<TimeProvider>() ?? TimeProvider.System;

    public void Reload() => reload();

    public void Report(Exception failure) => report(failure);

    /// <summary>Has every trigger listen. One that cannot start fails this load, and is tried at the next.</summary>
    public void Arm()
    {
        for (; _unstarted.TryPeek(out Action<TriggerSet>? start); _unstarted.Dequeue())
        {
            start(this);
        }

        Arming?.Invoke();
    }

    /// <summary>Asks each second, but never twice at once: a question that blocks holds only one thread.</summary>
    public async Task PollAsync(Func<bool> hasChanged)
    {
        var timer = new PeriodicTimer(TimeSpan.FromSeconds(1), Time);
        KeepUntilStop(timer);
        while (await timer.WaitForNextTickAsync().ConfigureAwait(false))
        {
            if (hasChanged())
            {
                reload();
            }
        }
    }

    /// <returns>An action that ends the subscription early.</returns>
    public Action KeepUntilStop(IDisposable? subscription)
    {
        CancellationTokenRegistration atStop = _stopping.Token.Register(() => End(subscription));
        return () => End(atStop.Unregister() ? subscription : null);
    }

    /// <summary>Ends the subscriptions on the thread pool. It never fails.</summary>
    public Task StopAsync()
    {
        lock (_stopping)
        {
            return _stopped ??= _stopping.CancelAsync();
        }
    }

    private void End(IDisposable? subscription)
    {
        try
        {
            subscription?.Dispose();
        }
        catch (Exception failure)
        {
            report(failure);
        }
    }
}
