namespace Ownership.Internal;

/// <summary>A synchronous dispose that waits for an async-only release.</summary>
/// <remarks>
/// Such a release may go on on another thread, and dispose something synchronously there. So the nesting follows the
/// async flow, and past <see cref="Release.SureLevels"/> the innermost waiting thread takes on what would block one
/// more.
/// </remarks>
internal sealed class BlockingRelease
{
    private static readonly AsyncLocal<BlockingRelease?> s_current = new();

    private readonly int _thread = Environment.CurrentManagedThreadId;
    private readonly int _depth;

    // Each item starts a release, or returns one that has started. Also the lock.
    private readonly Queue<Func<Task>>? _backlog;

    // Work that a release started may outlive it. Such work is no longer nested in anything.
    private volatile bool _isOver;

    private BlockingRelease(BlockingRelease? outer)
    {
        _depth = outer is { _isOver: false } ? outer._depth + 1 : 0;
        _backlog = _depth >= Release.SureLevels ? new() : null;
    }

    public static void Run(IAsyncDisposable resource, Expiry? expiry)
    {
        if (!Platform.CanBlock)
        {
            UnfinishedReleases.Leave(Release.RunAsync(resource, expiry));
            return;
        }

        BlockingRelease? outer = s_current.Value;
        if (outer is not null && outer.TryTakeOn(resource, expiry))
        {
            return;
        }

        var level = s_current.Value = new BlockingRelease(outer);
        Failures failures = default;
        for (Task? release = Start(resource, expiry); release is not null; release = level.NextOrEnd())
        {
            failures.Wait(release);
        }

        s_current.Value = outer;
        failures.ThrowIfAny();
    }

    // A continuation sent to this thread's context or scheduler could be waiting for this very thread.
    private static Task Start(IAsyncDisposable resource, Expiry? expiry) =>
        NoContext.Run(static due => Release.RunAsync(due.resource, due.expiry).AsTask(), (resource, expiry));

    private bool TryTakeOn(IAsyncDisposable resource, Expiry? expiry)
    {
        if (_backlog is null || (_thread == Environment.CurrentManagedThreadId && Platform.HasRoomOnStack()))
        {
            return false;
        }

        // The caller may go on to wait for the expiry, so an observed release cannot wait for the caller's to end.
        TaskCompletionSource<Task>? started = expiry is null ? null : new();
        using (Interrupts.Lock(_backlog))
        {
            if (_isOver)
            {
                return false;
            }

            _backlog.Enqueue(() => started?.Task.Unwrap() ?? Start(resource, expiry));
        }

        started?.SetResult(Start(resource, expiry));
        return true;
    }

    private Task? NextOrEnd()
    {
        if (_backlog is null)
        {
            _isOver = true;
            return null;
        }

        Func<Task>? next;
        using (Interrupts.Lock(_backlog))
        {
            _isOver = _backlog.Count == 0;
            next = _isOver ? null : _backlog.Dequeue();
        }

        return next?.Invoke();
    }
}
