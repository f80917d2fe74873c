namespace Ownership.Internal;

/// <summary>
/// The asynchronous twin of <see cref="SyncRelease"/>. Its depth follows the async flow and not the thread, so
/// it also bounds the pending awaits, and the threads that block on one another's releases.
/// </summary>
internal sealed class AsyncRelease
{
    private static readonly AsyncLocal<AsyncRelease?> s_current = new();

    private readonly int _depth;
    private readonly Queue<(IAsyncDisposable Resource, Expiry? Expiry)>? _backlog;

    // Work that a release started may outlive it. Such work is no longer nested in anything.
    private volatile bool _isOver;

    private AsyncRelease(AsyncRelease? outer)
    {
        _depth = outer is { _isOver: false } ? outer._depth + 1 : 0;
        _backlog = _depth >= Release.MaxDepth ? new() : null;
    }

    public static async ValueTask RunAsync(IAsyncDisposable resource, Expiry? expiry)
    {
        AsyncRelease? outer = s_current.Value;
        if (outer is not null && outer.TryPutOff(resource, expiry))
        {
            return;
        }

        var level = new AsyncRelease(outer);
        s_current.Value = level;
        Failures failures = default;
        (IAsyncDisposable Resource, Expiry? Expiry) next = (resource, expiry);
        do
        {
            try
            {
                await next.Resource.DisposeAsync().ConfigureAwait(false);
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }

            next.Expiry?.Complete();
        }
        while (level.TakeNextOrEnd(ref next));

        failures.ThrowIfAny();
    }

    private bool TryPutOff(IAsyncDisposable resource, Expiry? expiry)
    {
        if (_backlog is null)
        {
            return false;
        }

        lock (_backlog)
        {
            if (!_isOver)
            {
                _backlog.Enqueue((resource, expiry));
            }

            return !_isOver;
        }
    }

    private bool TakeNextOrEnd(ref (IAsyncDisposable Resource, Expiry? Expiry) next)
    {
        if (_backlog is null)
        {
            _isOver = true;
            return false;
        }

        lock (_backlog)
        {
            _isOver = _backlog.Count == 0;
            if (!_isOver)
            {
                next = _backlog.Dequeue();
            }

            return !_isOver;
        }
    }
}
