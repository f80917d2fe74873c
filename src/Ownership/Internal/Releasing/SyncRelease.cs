using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>
/// Runs synchronous releases on a bounded stack. They nest for as long as the stack has room. The first that finds
/// it nearly full still runs at once, and then runs those that it caused in a loop, before it returns.
/// </summary>
internal static class SyncRelease
{
    [ThreadStatic]
    private static int t_depth;

    [ThreadStatic]
    private static Queue<(IDisposable Resource, Expiry? Expiry)>? t_backlog;

    public static void Run(IDisposable resource, Expiry? expiry)
    {
        ref int depth = ref t_depth;
        if (depth > Release.SureLevels && TryRunFlat(resource, expiry))
        {
            return;
        }

        RunNested(resource, expiry, ref depth);
    }

    /// <summary>For a caller that has seen to the stack itself.</summary>
    public static void RunAtOnce(IDisposable resource) => RunNested(resource, expiry: null, ref t_depth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RunNested(IDisposable resource, Expiry? expiry, ref int depth)
    {
        depth++;
        try
        {
            resource.Dispose();
        }
        finally
        {
            depth--;
            expiry?.Complete();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryRunFlat(IDisposable resource, Expiry? expiry)
    {
        if (t_backlog is { } running)
        {
            running.Enqueue((resource, expiry));
            return true;
        }

        if (Platform.HasRoomOnStack())
        {
            return false;
        }

        var backlog = t_backlog = new();
        backlog.Enqueue((resource, expiry));
        Failures failures = default;
        try
        {
            while (backlog.Count > 0)
            {
                var next = backlog.Dequeue();
                failures.Dispose(next.Resource);
                next.Expiry?.Complete();
            }
        }
        finally
        {
            t_backlog = null;
        }

        failures.ThrowIfAny();
        return true;
    }
}
