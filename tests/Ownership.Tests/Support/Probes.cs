namespace Ownership.Tests;

public interface INamed
{
    string Name { get; }
}

/// <summary>Counts its releases, and can run code in them.</summary>
public class Probe(string name = "probe", Action onRelease = null) : IDisposable, INamed
{
    private int _releases;

    public string Name => name;

    public int Releases => Volatile.Read(ref _releases);

    public void Dispose()
    {
        Interlocked.Increment(ref _releases);
        onRelease?.Invoke();
        GC.SuppressFinalize(this);
    }
}

public sealed class AsyncProbe(Func<Task> onRelease = null) : IAsyncDisposable
{
    public int Releases { get; private set; }

    public async ValueTask DisposeAsync()
    {
        await (onRelease?.Invoke() ?? Task.CompletedTask);
        Releases++;
    }
}

public sealed class DualProbe : IDisposable, IAsyncDisposable
{
    public List<string> Calls { get; } = [];

    public void Dispose() => Calls.Add("sync");

    public ValueTask DisposeAsync()
    {
        Calls.Add("async");
        return default;
    }
}

public sealed class PlannedException(string message = "planned") : Exception(message);

public class SelfAware : EnableSharedFromThis<SelfAware>, IDisposable
{
    public int Releases { get; private set; }

    public Shared<SelfAware> Share() => SharedFromThis();

    public Weak<SelfAware> Watch() => WeakFromThis();

    public SelfAware Copy() => (SelfAware)MemberwiseClone();

    public void Dispose()
    {
        Releases++;
        GC.SuppressFinalize(this);
    }
}
