using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>
/// A wait for one job on behalf of another. If the awaited job certainly waits for it in turn, it throws at once. If
/// it only may, that job gets some time to show that it does not. Any other wait has no limit.
/// </summary>
internal sealed class CacheWait(CacheJob awaited, CacheJob? blocked) : IDisposable
{
    // The promise is ten seconds, which leaves a busy thread pool two to run the timer.
    private static readonly TimeSpan s_grace = TimeSpan.FromSeconds(8);

    // A release may await a loop that its factory started, but is far more often just slow. This outlasts the
    // timeout of an HttpClient.
    private static readonly TimeSpan s_graceForFactorysWork = TimeSpan.FromMinutes(2);

    // Rings run through all caches. Callers that belong to no job never take this lock.
    private static readonly object s_gate = new();
    private static long s_begun;

    private readonly (CacheJob? Certainly, CacheJob? Perhaps) _holdsUp = (blocked, CacheJob.OfFlow);
    private readonly long _number = ++s_begun;

    // Not disposed: it holds no resource, and the timer may cancel it just after the wait has ended.
    private readonly CancellationTokenSource _giveUp = new();
    private IDisposable? _timer;

    /// <summary>How far to follow signs that a job waits for some code. Each includes those before it.</summary>
    private enum Evidence
    {
        OnItsStack,
        InItsFlow,
        InItsFactorysFlow,
    }

    public static void Block(CacheJob job, Clock clock)
    {
        using CacheWait? wait = Begin(job, CacheJob.OfThread, clock);
        Task ended = job.WaitAsync(CancellationToken.None);
        if (!Platform.CanBlock && !ended.IsCompleted)
        {
            throw new PlatformNotSupportedException(
                "GetOrCreate would have to wait for this key's factory or release, and no thread can block here. " +
                "Use GetOrCreateAsync.");
        }

        try
        {
            ended.Wait(wait?._giveUp.Token ?? CancellationToken.None);
        }
        catch (OperationCanceledException)
        {
            throw Ring();
        }
    }

    public static async Task AwaitAsync(CacheJob job, Clock clock, CancellationToken cancellationToken)
    {
        using CacheWait? wait = Begin(job, blocked: null, clock);
        using CancellationTokenSource? either = wait is null
            ? null
            : CancellationTokenSource.CreateLinkedTokenSource(wait._giveUp.Token, cancellationToken);
        try
        {
            await job.WaitAsync(either?.Token ?? cancellationToken).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (wait is not null)
        {
            cancellationToken.ThrowIfCancellationRequested();
            throw Ring();
        }
    }

    /// <summary>Whether a job may be waiting for the code that calls this.</summary>
    public static bool MayHoldUp(CacheJob job)
    {
        lock (s_gate)
        {
            using var wait = new CacheWait(job, CacheJob.OfThread);
            return wait.HeldUp(Evidence.InItsFlow).Contains(job);
        }
    }

    public void Dispose()
    {
        lock (s_gate)
        {
            awaited.Waits?.Remove(this);
            _timer?.Dispose();
            _timer = null;
        }
    }

    private static CacheWait? Begin(CacheJob awaited, CacheJob? blocked, Clock clock)
    {
        if (blocked is null && CacheJob.OfFlow is null)
        {
            return null;
        }

        lock (s_gate)
        {
            var wait = new CacheWait(awaited, blocked);
            if (wait.IsInRing(Evidence.OnItsStack))
            {
                throw Ring();
            }

            // Hints can lead far, so only a wait that lasts pays for following them.
            (awaited.Waits ??= []).Add(wait);
            wait._timer = clock.After(s_grace, () => wait.GiveUpIfInRing(Evidence.InItsFlow, clock));
            return wait;
        }
    }

    private static InvalidOperationException Ring() => new(
        "A cache's factory or release, or work that it started, asked for its own key, or for a key that is waiting " +
        "for it, and would probably wait for ever. Get the value before, or use TryGet. If the factory or release " +
        "is only slow and does not wait for this work, start the work under ExecutionContext.SuppressFlow().");

    private bool IsInRing(Evidence evidence) => HeldUp(evidence).Contains(awaited);

    /// <summary>
    /// The jobs that this wait holds up, those that they hold up, and so on. It follows only older waits, so a ring is
    /// found by the one wait that closed it.
    /// </summary>
    private HashSet<CacheJob> HeldUp(Evidence evidence)
    {
        HashSet<CacheJob> jobs = [];
        for (Stack<(CacheJob? Certainly, CacheJob? Perhaps)> next = new([_holdsUp]); next.Count > 0;)
        {
            (CacheJob? certainly, CacheJob? perhaps) = next.Pop();
            CacheJob?[] reached = [certainly, evidence > Evidence.OnItsStack ? perhaps : null];
            foreach (CacheJob job in reached.OfType<CacheJob>().Where(jobs.Add))
            {
                next.Push((job.Caller, job.Starter));
                next.Push((null, evidence == Evidence.InItsFactorysFlow ? job.Sequel : null));
                foreach (CacheWait older in job.Waits?.Where(other => other._number < _number) ?? [])
                {
                    next.Push(older._holdsUp);
                }
            }
        }

        return jobs;
    }

    private void GiveUpIfInRing(Evidence evidence, Clock clock)
    {
        lock (s_gate)
        {
            if (_timer is null || !IsInRing(evidence))
            {
                const Evidence Weakest = Evidence.InItsFactorysFlow;
                _timer = _timer is not null && IsInRing(Weakest)
                    ? clock.After(s_graceForFactorysWork - s_grace, () => GiveUpIfInRing(Weakest, clock))
                    : null;
                return;
            }
        }

        _giveUp.Cancel();
    }
}
