using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>
/// One run of the user's code for a cached value: its factory, or its release. A job marks its thread and its async
/// flow, so that <see cref="CacheWait"/> can tell on whose behalf a caller waits.
/// </summary>
/// <remarks>
/// The thread's mark is proof: a job cannot end while a call above it on the stack blocks. The flow's mark is only a
/// hint, since work that the job awaits and work that it merely started inherit it alike.
/// </remarks>
internal abstract class CacheJob : Expiry
{
    private static readonly AsyncLocal<CacheJob?> s_ofFlow = new();

    [ThreadStatic]
    private static CacheJob? t_ofThread;

    private volatile bool _hasEnded;

    public static CacheJob? OfThread => t_ofThread;

    public static CacheJob? OfFlow => s_ofFlow.Value;

    public bool HasEnded => _hasEnded;

    /// <summary>While this job is on a stack, the job beneath it, which certainly waits for it.</summary>
    public CacheJob? Caller { get; private set; }

    /// <summary>The job in whose flow this one began, which may be waiting for it.</summary>
    public CacheJob? Starter { get; private set; }

    /// <summary>Of a factory, its value's release, which may wait for work that the factory left running.</summary>
    public virtual CacheJob? Sequel => null;

    /// <summary>The waits for this job that are part of some job themselves. Guarded by their lock.</summary>
    public HashSet<CacheWait>? Waits { get; set; }

    /// <summary>Marks this thread and flow until the result is disposed. An await meanwhile keeps the flow's.</summary>
    public Running Enter()
    {
        (Caller, Starter, t_ofThread, s_ofFlow.Value) = (t_ofThread, s_ofFlow.Value, this, this);
        return new Running(this);
    }

    public override void Complete()
    {
        // Or jobs that each start the next would form an ever longer chain.
        while (Starter is { HasEnded: true } ended)
        {
            Starter = ended.Starter;
        }

        _hasEnded = true;
        base.Complete();
    }

    public readonly struct Running(CacheJob job) : IDisposable
    {
        public void Dispose() => (t_ofThread, s_ofFlow.Value, job.Caller) = (job.Caller, job.Starter, null);
    }
}
