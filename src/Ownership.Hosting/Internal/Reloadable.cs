using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Ownership.Hosting.Internal;

/// <summary>One reloadable value: triggers ask the queue for loads, whose results become the current version.</summary>
internal sealed class Reloadable<T> : IReloadable<T>, IHostedValue, ISource, IDisposable, IAsyncDisposable
    where T : notnull
{
    private static readonly TimeSpan s_slow = TimeSpan.FromSeconds(30);

    private readonly ILogger _logger;
    private readonly VersionLoader<T> _loader;
    private readonly LoadQueue _queue;
    private readonly TriggerSet _triggers;
    private readonly VersionList<T> _versions = new();

    public Reloadable(IServiceProvider root, Func<IServiceProvider, CancellationToken, Task<T>> create)
    {
        _logger = SafeLogger.From(root, "Ownership.Hosting.Reloadable");
        _loader = new VersionLoader<T>(root, create, _versions, _logger);
        _triggers = new TriggerSet(
            root,
            root.GetServices<Trigger<T>>().DistinctBy(each => each.Key).Select(each => each.Start),
            new SourceSet(() => _queue!.RequestIfBehind()),
            () => _queue!.RequestAsync(),
            failure => Log.WatchFailed(_logger, typeof(T), failure));
        _queue = new LoadQueue(LoadNextAsync, _triggers.Sources.CatchUp);
    }

    public event Action? Loaded;

    public long Version => _versions.Newest;

    private Task WindingDown => Task.WhenAll(_loader.WhenSettledAsync(), _triggers.StopAsync());

    public static ObjectDisposedException ClosedError() => new(
        $"IReloadable<{typeof(T)}>", "The host has stopped or the container is disposed, so no version is current.");

    public Shared<T> Load() => Load(out _);

    public Shared<T> Load(out long version)
    {
        // A version is let go only after it was replaced, so each retry sees a newer one.
        while (true)
        {
            Edition<T> current = _versions.Current ?? WaitForFirstOrThrow();
            if (current.Weak.TryLock(out Shared<T>? share))
            {
                version = current.Number;
                return share;
            }
        }
    }

    public Lease<T> Lease()
    {
        while (true)
        {
            if ((_versions.Current ?? WaitForFirstOrThrow()).Slot.TryLease(out Lease<T> lease))
            {
                return lease;
            }
        }
    }

    public Task ReloadAsync(CancellationToken cancellationToken = default) =>
        cancellationToken.IsCancellationRequested ? Task.FromCanceled(cancellationToken)
        : _versions.IsClosed ? Task.FromException(ClosedError())
        : _queue.RequestAsync().WaitAsync(cancellationToken);

    public Task EnsureLoadedAsync() => _queue.EnsureLoadedAsync();

    public Task WaitForFirstAsync() => LoadOrder.WaitIfFlowMayAsync(_queue, typeof(T));

    public void StopLoading()
    {
        _ = _queue.StopAsync().ContinueWith(
            stop => Log.CancelFailed(_logger, typeof(T), stop.Exception!),
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnFaulted,
            TaskScheduler.Default);
        _ = _triggers.StopAsync();
    }

    public void Dispose()
    {
        StopLoading();
        if (_versions.Close() is { } last)
        {
            last.Slot.Dispose();
            WindingDown.Wait();
        }
    }

    public ValueTask DisposeAsync()
    {
        StopLoading();

        // On the pool: a host's Dispose blocks its caller's context on this, and its stop must be able to time out.
        return _versions.Close() is { } last
            ? new(Task.Run(() => Task.WhenAll(last.Slot.DisposeAsync().AsTask(), WindingDown)))
            : default;
    }

    public Task WhenReleased() => Task.WhenAll([_queue.Ended, .. _versions.Open.Select(open => open.Released)]);

    public void LogWhatIsHeld()
    {
        if (_queue.IsLoading)
        {
            Log.StillLoading(_logger, typeof(T));
        }

        foreach (Edition<T> open in _versions.Open)
        {
            if (open.Weak.UseCount is > 0 and int holders)
            {
                Log.StillHeld(_logger, open.Number, typeof(T), holders);
            }
            else
            {
                Log.StillReleasing(_logger, open.Number, typeof(T));
            }
        }
    }

    private async Task LoadNextAsync(CancellationToken stopping)
    {
        try
        {
            using ITimer slow = _triggers.Time.CreateTimer(
                _ => Log.SlowLoad(_logger, typeof(T), s_slow.TotalSeconds), null, s_slow, Timeout.InfiniteTimeSpan);

            // Before the factory reads anything, so that no change falls between its reading and the watching.
            _triggers.Arm();
            await _triggers.Sources.BeginLoadAsync().ConfigureAwait(false);
            stopping.ThrowIfCancellationRequested();
            await _loader.LoadAsync(stopping).ConfigureAwait(false);
            Loaded?.Invoke();
        }
        catch (Exception failure) when (failure is not OperationCanceledException || !stopping.IsCancellationRequested)
        {
            if (Version == 0)
            {
                Log.FirstLoadFailed(_logger, typeof(T), failure);
            }
            else
            {
                Log.ReloadFailed(_logger, typeof(T), Version, failure);
            }

            throw;
        }
    }

    private Edition<T> WaitForFirstOrThrow()
    {
        if (!_versions.IsClosed)
        {
            WaitForFirstAsync().GetAwaiter().GetResult();
        }

        return _versions.Current ?? throw (_versions.IsClosed ? ClosedError() : new InvalidOperationException(
            $"{typeof(T)} is not loaded yet. Read it once the host has begun to start its services, and not in their " +
            "constructors. Without a host, await ReloadAsync first."));
    }
}
