using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>
/// One caller's wait for a factory or release. If the job certainly waits for the caller in turn, it throws at once.
/// If it only may, the job gets some time to show that it does not. Any other wait has no limit.
/// </summary>
internal sealed class CacheWait : IDisposable
{
    // The promise is ten seconds, which leaves a busy thread pool two to run the timer.
    private const int GraceSeconds = 8;

    // Not disposed: it holds no resource, and the timer may cancel it just after the wait has ended.
    private CancellationTokenSource? _giveUp;
    private IDisposable? _timer;

    private CacheWait(CacheJob awaited, CacheJob? blocked, CacheJob? flow) =>
        (Awaited, Blocked, Flow) = (awaited, blocked, flow);

    public CacheJob Awaited { get; }

    /// <summary>The job whose thread this wait blocks.</summary>
    public CacheJob? Blocked { get; }

    /// <summary>The job in whose flow this wait is.</summary>
    public CacheJob? Flow { get; }

    public static void Block(CacheJob job, Expiry end, Clock clock)
    {
        using CacheWait? wait = Begin(job, CacheJob.OfThread, clock);
        Task ended = end.WaitAsync(CancellationToken.None);
        if (!Platform.CanBlock && !ended.IsCompleted)
        {
            throw new PlatformNotSupportedException(
                "GetOrCreate would have to wait for this key's factory or release, and no thread can block here. " +
                "Use GetOrCreateAsync.");
        }

        try
        {
            ended.Wait(wait?._giveUp?.Token ?? CancellationToken.None);
        }
        catch (OperationCanceledException)
        {
            throw LikelyRing();
        }
    }

    public static async Task AwaitAsync(CacheJob job, Expiry end, Clock clock, CancellationToken cancellationToken)
    {
        using CacheWait? wait = Begin(job, blocked: null, clock);
        using CancellationTokenSource? either = wait?._giveUp is { } giveUp
            ? CancellationTokenSource.CreateLinkedTokenSource(giveUp.Token, cancellationToken)
            : null;
        try
        {
            await end.WaitAsync(either?.Token ?? cancellationToken).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (either is not null)
        {
            cancellationToken.ThrowIfCancellationRequested();
            throw LikelyRing();
        }
    }

    public void Dispose()
    {
        _timer?.Dispose();
        WaitGraph.Remove(this);
    }

    private static CacheWait? Begin(CacheJob awaited, CacheJob? blocked, Clock clock)
    {
        CacheJob? flow = CacheJob.OfFlow;
        if (blocked is null && flow is null)
        {
            return null;
        }

        var wait = new CacheWait(awaited, blocked, flow);
        if (!WaitGraph.TryAdd(wait, out bool mayBeInRing))
        {
            throw new InvalidOperationException(
                "A cache's factory or release asked for its own key, or for a key that is waiting for it, and would " +
                "wait for ever. Get the value before, use TryGet, or start GetOrCreateAsync without waiting for it.");
        }

        if (mayBeInRing)
        {
            wait._giveUp = new();
            wait._timer = clock.After(TimeSpan.FromSeconds(GraceSeconds), wait.GiveUpIfStillInRing);
        }

        return wait;
    }

    private static InvalidOperationException LikelyRing() => new(
        "A cache's factory or release, or work that it started, asked for its own key, or for a key that is waiting " +
        $"for it. That has not ended in {GraceSeconds} seconds, so it probably would wait for ever. Get the value " +
        "before, or use TryGet. If the factory or release is only slow and does not wait for this work, start the " +
        "work under ExecutionContext.SuppressFlow().");

    private void GiveUpIfStillInRing()
    {
        if (WaitGraph.RemoveIfInRing(this))
        {
            _giveUp!.Cancel();
        }
    }
}
