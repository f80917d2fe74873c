using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>
/// The user's code that runs for one cached value: its factory, and later its release. A job marks its thread and its
/// async flow, so that <see cref="WaitGraph"/> can tell on whose behalf a caller waits.
/// </summary>
/// <remarks>
/// The thread's mark is proof: a job cannot end while a call above it on the stack blocks. The flow's mark is only a
/// hint, since work that the job awaits and work that it merely started inherit it alike. It is the one way to see
/// through <c>Task.Run(...).Result</c>, so synchronous jobs pay for it too.
/// </remarks>
internal abstract class CacheJob : Expiry
{
    private static readonly AsyncLocal<CacheJob?> s_ofFlow = new();

    [ThreadStatic]
    private static CacheJob? t_ofThread;

    /// <summary>The innermost job on this thread's stack.</summary>
    public static CacheJob? OfThread => t_ofThread;

    /// <summary>The innermost job that this flow is part of, or was started by.</summary>
    public static CacheJob? OfFlow => s_ofFlow.Value;

    /// <summary>While this job is on a stack, the job beneath it, which certainly waits for it.</summary>
    public CacheJob? Caller { get; private set; }

    /// <summary>The job whose flow last set this one off, and which may be waiting for it.</summary>
    public CacheJob? Starter { get; private set; }

    /// <summary>Marks this thread and flow until the result is disposed. An await meanwhile keeps the flow's.</summary>
    public Running Enter()
    {
        Caller = t_ofThread;
        Starter = s_ofFlow.Value;
        t_ofThread = this;
        return new Running(this, FlowCheckpoint.Write(s_ofFlow, this));
    }

    public override void Complete()
    {
        // Or a value that reconnects from its own release would keep all its forerunners' entries.
        Starter = null;
        base.Complete();
    }

    public readonly struct Running(CacheJob job, FlowCheckpoint unmarked) : IDisposable
    {
        public void Dispose()
        {
            unmarked.Undo(s_ofFlow, job.Starter);
            t_ofThread = job.Caller;
            job.Caller = null;
        }
    }
}
