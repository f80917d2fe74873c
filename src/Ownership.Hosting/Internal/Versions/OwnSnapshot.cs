using Microsoft.Extensions.DependencyInjection;

namespace Ownership.Hosting.Internal;

/// <summary>
/// What the snapshot in a version's own scope shows: the version before it while the factory runs, and then the value
/// itself. That is only lent, since a version that held a share of itself would never be released.
/// </summary>
internal sealed class OwnSnapshot<T>(VersionList<T> versions) : IDisposable
    where T : notnull
{
    // Not thread-static, since a container may make a service on another thread.
    private static readonly AsyncLocal<OwnSnapshot<T>?> s_installing = new();

    private readonly object _lock = new();
    private volatile Loan? _loan;
    private Shared<T>? _previous;
    private bool _hasLoadEnded;

    /// <summary>Tells a snapshot whose it is. A scoped service could too, but every request would pay for it.</summary>
    public static OwnSnapshot<T>? Installing => s_installing.Value;

    public T Value => _loan is { } loan ? loan.Read() : ReadDuringLoad();

    public long Version => _loan?.Version ?? versions.Newest;

    /// <summary>Makes the snapshot of a new scope, before anything else can.</summary>
    public void InstallIn(IServiceProvider scope)
    {
        s_installing.Value = this;
        try
        {
            scope.GetService<IReloadableSnapshot<T>>();
        }
        catch (Exception)
        {
            // The application has wrapped or replaced the snapshot with one that only works in its own requests.
        }
        finally
        {
            s_installing.Value = null;
        }
    }

    public void Lend(T value, long version, Task released)
    {
        _loan = new(value, version, released);
        Dispose();
    }

    /// <summary>Gives up the version before, or each would keep all that came before it.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            _hasLoadEnded = true;
        }

        _previous?.Dispose();
    }

    // The share is taken only when asked for, so that a load that hangs does not keep a version that it never read.
    private T ReadDuringLoad()
    {
        lock (_lock)
        {
            return _loan is { } loan ? loan.Read()
                : versions.Newest == 0 ? throw LoadOrder.CycleError(typeof(T))
                : !_hasLoadEnded && (_previous ??= versions.Current?.Weak.Lock()) is { } previous ? previous.Value
                : throw Reloadable<T>.ClosedError();
        }
    }

    private sealed record Loan(T Value, long Version, Task Released)
    {
        public T Read() => Released.IsCompleted ? throw Snapshot<T>.EndedError() : Value;
    }
}
