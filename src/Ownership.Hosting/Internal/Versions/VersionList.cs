namespace Ownership.Hosting.Internal;

/// <summary>The current version, and the older ones that are not released yet. Readers take no lock.</summary>
internal sealed class VersionList<T>
    where T : notnull
{
    // Also the lock.
    private readonly HashSet<Edition<T>> _open = [];
    private volatile Edition<T>? _current;
    private volatile bool _isClosed;
    private long _numberAtClose;

    /// <summary>Null before the first load, and once closed.</summary>
    public Edition<T>? Current => _current;

    public bool IsClosed => _isClosed;

    public long Newest => _current?.Number ?? Volatile.Read(ref _numberAtClose);

    /// <summary>False once closed. Otherwise the caller disposes the old version's slot.</summary>
    public bool TryReplace(Edition<T> next, out Edition<T>? old)
    {
        lock (_open)
        {
            old = _current;
            if (_isClosed)
            {
                return false;
            }

            _open.Add(next);
            _current = next;
        }

        _ = ForgetWhenReleasedAsync(next);
        return true;
    }

    /// <summary>Gives the first caller the version that was current, whose slot it disposes.</summary>
    public Edition<T>? Close()
    {
        lock (_open)
        {
            // The current version goes last: a reader that finds none also finds the reason.
            Edition<T>? last = _current;
            Volatile.Write(ref _numberAtClose, Newest);
            _isClosed = true;
            _current = null;
            return last;
        }
    }

    public Edition<T>[] Open()
    {
        lock (_open)
        {
            return [.. _open.Where(each => !each.Released.IsCompleted).OrderBy(each => each.Number)];
        }
    }

    private async Task ForgetWhenReleasedAsync(Edition<T> edition)
    {
        await edition.Released.ConfigureAwait(false);
        lock (_open)
        {
            _open.Remove(edition);
        }
    }
}
