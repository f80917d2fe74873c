namespace Ownership.Caching.Internal;

/// <summary>
/// Which jobs wait for which, across all caches and threads. Only a new wait can close a ring, so each looks for one
/// as it is added. Callers that belong to no job never come here.
/// </summary>
internal static class WaitGraph
{
    // By the job that they wait for. Also the lock.
    private static readonly Dictionary<CacheJob, HashSet<CacheWait>> s_waits = [];

    /// <summary>Adds a wait, unless it could certainly never end.</summary>
    public static bool TryAdd(CacheWait wait, out bool mayBeInRing)
    {
        lock (s_waits)
        {
            mayBeInRing = IsInRing(wait, followHints: true);
            if (mayBeInRing && IsInRing(wait, followHints: false))
            {
                return false;
            }

            if (!s_waits.TryGetValue(wait.Awaited, out HashSet<CacheWait>? waits))
            {
                s_waits.Add(wait.Awaited, waits = []);
            }

            return waits.Add(wait);
        }
    }

    public static bool Remove(CacheWait wait)
    {
        lock (s_waits)
        {
            if (!s_waits.TryGetValue(wait.Awaited, out HashSet<CacheWait>? waits) || !waits.Remove(wait))
            {
                return false;
            }

            if (waits.Count == 0)
            {
                s_waits.Remove(wait.Awaited);
            }

            return true;
        }
    }

    /// <summary>In one step, so that breaking a ring costs only one of its waits.</summary>
    public static bool RemoveIfInRing(CacheWait wait)
    {
        lock (s_waits)
        {
            return IsInRing(wait, followHints: true) && Remove(wait);
        }
    }

    // Visits the jobs that this wait holds up, then those that they hold up, looking for the one that it awaits.
    private static bool IsInRing(CacheWait wait, bool followHints)
    {
        HashSet<CacheJob> heldUp = [];
        Stack<CacheJob> next = [];
        Visit(wait.Blocked, wait.Flow);
        while (next.Count > 0 && !heldUp.Contains(wait.Awaited))
        {
            CacheJob job = next.Pop();
            Visit(job.Caller, job.Starter);
            if (s_waits.TryGetValue(job, out HashSet<CacheWait>? others))
            {
                foreach (CacheWait other in others)
                {
                    Visit(other.Blocked, other.Flow);
                }
            }
        }

        return heldUp.Contains(wait.Awaited);

        void Visit(CacheJob? certainly, CacheJob? perhaps)
        {
            Add(certainly);
            Add(followHints ? perhaps : null);
        }

        void Add(CacheJob? job)
        {
            if (job is not null && heldUp.Add(job))
            {
                next.Push(job);
            }
        }
    }
}
