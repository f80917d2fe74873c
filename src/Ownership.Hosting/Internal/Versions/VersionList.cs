using System.Collections.Concurrent;

namespace Ownership.Hosting.Internal;

/// <summary>The current version, and the older ones that are not released yet. Readers take no lock.</summary>
internal sealed class VersionList<T>
    where T : notnull
{
    private readonly object _lock = new();
    private readonly ConcurrentDictionary<Task, Edition<T>> _open = [];
    private volatile Edition<T>? _newest;
    private volatile bool _isClosed;

    /// <summary>Null before the first load, and once closed.</summary>
    public Edition<T>? Current => _isClosed ? null : _newest;

    public bool IsClosed => _isClosed;

    public long Newest => _newest?.Number ?? 0;

    public IEnumerable<Edition<T>> Open =>
        _open.Values.Where(each => !each.Released.IsCompleted).OrderBy(each => each.Number);

    /// <summary>False once closed. Otherwise the caller disposes the old version's slot.</summary>
    public bool TryReplace(Edition<T> next, out Edition<T>? old)
    {
        lock (_lock)
        {
            old = _newest;
            if (!_isClosed)
            {
                _newest = _open[next.Released] = next;
                next.Released.ContinueWith(released => _open.TryRemove(released, out _), TaskScheduler.Default);
            }

            return !_isClosed;
        }
    }

    /// <summary>Gives the first caller the version that was current, whose slot it disposes.</summary>
    public Edition<T>? Close()
    {
        lock (_lock)
        {
            (Edition<T>? last, _isClosed) = (Current, true);
            return last;
        }
    }
}
