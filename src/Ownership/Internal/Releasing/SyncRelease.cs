namespace Ownership.Internal;

/// <summary>
/// Runs synchronous releases on a bounded stack. They nest up to <see cref="Release.MaxDepth"/>; the release at
/// that depth then runs everything below it in a loop, before it returns.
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
        if (depth >= Release.MaxDepth)
        {
            RunFlat(resource, expiry);
            return;
        }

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

    private static void RunFlat(IDisposable resource, Expiry? expiry)
    {
        if (t_backlog is { } running)
        {
            running.Enqueue((resource, expiry));
            return;
        }

        var backlog = t_backlog = new();
        backlog.Enqueue((resource, expiry));
        Failures failures = default;
        while (backlog.Count > 0)
        {
            var next = backlog.Dequeue();
            failures.Dispose(next.Resource);
            next.Expiry?.Complete();
        }

        t_backlog = null;
        failures.ThrowIfAny();
    }
}
