namespace Ownership.Internal;

/// <summary>
/// A cache's factory or release while it runs. Jobs note which other jobs they wait for, in any cache and on any
/// thread, so that a wait which could never end throws instead.
/// </summary>
internal sealed class CacheJob
{
    private static readonly AsyncLocal<CacheJob?> s_current = new();
    private static readonly object s_waits = new();

    private List<CacheJob>? _awaited;
    private volatile bool _isOver;

    /// <summary>Marks the calling flow as this job, until the result is disposed.</summary>
    public Running Enter()
    {
        CacheJob? outer = s_current.Value;
        s_current.Value = this;
        return new Running(this, outer);
    }

    /// <summary>
    /// Notes that the calling flow waits for this job. Null if the flow is no job, so cannot close a ring.
    /// </summary>
    /// <exception cref="InvalidOperationException">This job is waiting for the calling flow.</exception>
    public Wait? BeginWait()
    {
        if (s_current.Value is not { _isOver: false } waiter)
        {
            return null;
        }

        lock (s_waits)
        {
            if (Reaches(waiter))
            {
                throw new InvalidOperationException(
                    "A factory or release of a SharedCache asked for its own key, or for a key that is waiting for " +
                    "it, and would wait for ever. Get the value that it needs before, or use TryGet.");
            }

            (waiter._awaited ??= []).Add(this);
            return new Wait(waiter, this);
        }
    }

    private bool Reaches(CacheJob goal)
    {
        HashSet<CacheJob> seen = [this];
        Stack<CacheJob> next = new([this]);
        while (next.Count > 0 && !seen.Contains(goal))
        {
            foreach (CacheJob job in (next.Pop()._awaited ?? []).Where(seen.Add))
            {
                next.Push(job);
            }
        }

        return seen.Contains(goal);
    }

    public readonly struct Running(CacheJob job, CacheJob? outer) : IDisposable
    {
        public void Dispose()
        {
            job._isOver = true;
            s_current.Value = outer;
        }
    }

    public sealed class Wait(CacheJob waiter, CacheJob awaited) : IDisposable
    {
        public void Dispose()
        {
            lock (s_waits)
            {
                waiter._awaited!.Remove(awaited);
            }
        }
    }
}
