namespace Ownership.Hosting.Internal;

/// <summary>
/// Has two kinds of early reader wait until a first load has ended, where any other gets an exception: the load of
/// another type, so that the order of registration does not matter, and a StartingAsync that runs beside ours.
/// </summary>
internal static class LoadOrder
{
    private static readonly AsyncLocal<object?> s_flow = new();

    // Never has a cycle. Also the lock.
    private static readonly List<(object Waiter, LoadQueue Awaited, Type Type)> s_waits = [];

    /// <summary>Marks the rest of the calling async method, and all that it calls, as that waiter's.</summary>
    public static void LetFlowWait(object waiter) => s_flow.Value = waiter;

    public static InvalidOperationException CycleError(Type type, string through = "") => new(
        $"The first load of {type} needs itself, in the cycle {type}{through} -> {type}. " +
        "Each waits for the next, because of ReloadAfter or because its factory reads it.");

    public static async Task WaitIfFlowMayAsync(LoadQueue needed, Type type)
    {
        if (s_flow.Value is not { } caller)
        {
            return;
        }

        lock (s_waits)
        {
            if (FindWaits(needed, caller) is { } through)
            {
                throw CycleError(type, through);
            }

            s_waits.Add((caller, needed, type));
        }

        try
        {
            await needed.EnsureLoadedAsync().ConfigureAwait(false);
        }
        finally
        {
            lock (s_waits)
            {
                s_waits.Remove((caller, needed, type));
            }
        }
    }

    // Names the types on a chain of waits from one to the other. Null if there is no such chain.
    private static string? FindWaits(object from, object to) => from == to ? "" : s_waits
        .Where(wait => wait.Waiter == from)
        .Select(wait => FindWaits(wait.Awaited, to) is { } rest ? $" -> {wait.Type}{rest}" : null)
        .FirstOrDefault(chain => chain is not null);
}
