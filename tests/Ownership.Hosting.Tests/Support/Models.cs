using System.Collections.Concurrent;

namespace Ownership.Hosting.Tests;

/// <summary>A value that counts its releases, and refuses to be read after one.</summary>
public abstract class Probe(int id)
{
    private readonly TaskCompletionSource _released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _releases;

    public int Id => Releases == 0 ? id : throw new InvalidOperationException($"Value {id} was read after release.");

    public int Releases => Volatile.Read(ref _releases);

    public Task Released => _released.Task.Soon();

    public Action OnRelease { get; set; }

    protected void Release()
    {
        Interlocked.Increment(ref _releases);
        _released.TrySetResult();
        OnRelease?.Invoke();
    }
}

public class Model(int id) : Probe(id), IDisposable
{
    public void Dispose()
    {
        GC.SuppressFinalize(this);
        Release();
    }
}

/// <summary>A second type of value.</summary>
public sealed class Ranking(int id) : Model(id);

public sealed class AsyncModel(int id) : Probe(id), IAsyncDisposable
{
    public Task MayEnd { get; set; } = Task.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await Task.Yield();
        await MayEnd;
        Release();
    }
}

/// <summary>Makes values numbered from 1, and remembers them.</summary>
public sealed class Models
{
    private readonly ConcurrentQueue<Probe> _made = [];

    public int Count => _made.Count;

    public Probe this[int id] => _made.ElementAt(id - 1);

    public Model Next() => Keep(new Model(Count + 1));

    public AsyncModel NextAsyncOnly() => Keep(new AsyncModel(Count + 1));

    public T Keep<T>(T probe)
        where T : Probe
    {
        _made.Enqueue(probe);
        return probe;
    }

    public void AssertAllReleasedOnce() => Assert.All(_made, probe => Assert.Equal(1, probe.Releases));
}
