namespace Ownership.Internal;

/// <summary>
/// Where no thread can block, a synchronous dispose only starts an async-only release. This lets whoever has more to
/// release afterwards wait for it.
/// </summary>
internal static class UnfinishedReleases
{
    [ThreadStatic]
    private static List<Task>? t_collected;

    /// <summary>Leaves a release to finish by itself. Throws if it has failed already.</summary>
    public static void Leave(ValueTask started)
    {
        Task release = started.AsTask();
        if (release.IsCompleted)
        {
            release.GetAwaiter().GetResult();
        }
        else
        {
            // If nobody collects it, a failure shows as an unobserved task.
            t_collected?.Add(release);
        }
    }

    /// <summary>Runs a synchronous dispose, and ends when all the releases that it started have.</summary>
    public static ValueTask Collect(Action dispose)
    {
        List<Task>? outer = t_collected;
        List<Task> started = t_collected = [];
        Failures failures = default;
        try
        {
            dispose();
        }
        catch (Exception failure)
        {
            failures.Add(failure);
        }

        t_collected = outer;
        return AwaitAll(started, failures);
    }

    private static async ValueTask AwaitAll(List<Task> releases, Failures failures)
    {
        foreach (Task release in releases)
        {
            try
            {
                await release.ConfigureAwait(false);
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }
        }

        failures.ThrowIfAny();
    }
}
