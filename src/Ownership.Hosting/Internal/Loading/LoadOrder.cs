namespace Ownership.Hosting.Internal;

/// <summary>
/// Has two kinds of early reader block until a first load has ended, where any other gets an exception: the factory of
/// another type, so that the order of registration does not matter, and a StartingAsync that runs beside ours.
/// </summary>
internal static class LoadOrder
{
    private static readonly AsyncLocal<object?> s_flow = new();

    // Never has a cycle. Also the lock.
    private static readonly List<(object Waiter, LoadQueue Awaited)> s_waits = [];

    /// <summary>Marks the rest of the calling async method, and all that it calls, as that waiter's.</summary>
    public static void LetFlowWait(object waiter) => s_flow.Value = waiter;

    public static InvalidOperationException CycleError(Type type) =>
        new($"{type} is not loaded yet, and its first load needs itself, directly or through another type.");

    public static void WaitIfFlowMay(LoadQueue needed, Type type)
    {
        if (s_flow.Value is not { } caller)
        {
            return;
        }

        lock (s_waits)
        {
            if (Reaches(needed, caller))
            {
                throw CycleError(type);
            }

            s_waits.Add((caller, needed));
        }

        try
        {
            needed.EnsureLoadedAsync().GetAwaiter().GetResult();
        }
        finally
        {
            lock (s_waits)
            {
                s_waits.Remove((caller, needed));
            }
        }
    }

    private static bool Reaches(object from, object to) =>
        from == to || s_waits.Exists(wait => wait.Waiter == from && Reaches(wait.Awaited, to));
}
