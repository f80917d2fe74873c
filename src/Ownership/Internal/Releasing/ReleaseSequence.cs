namespace Ownership.Internal;

/// <summary>
/// Releases resources as stacked <c>using</c> statements would: the last first, each after the one before has ended,
/// and all of them whichever fail.
/// </summary>
internal static class ReleaseSequence
{
    public static void Run(object?[] resources)
    {
        if (!Platform.CanBlock)
        {
            UnfinishedReleases.Leave(
                RunAsync(resources, static resource => UnfinishedReleases.Collect(() => RunOne(resource))));
            return;
        }

        Failures failures = default;
        for (int i = resources.Length - 1; i >= 0; i--)
        {
            try
            {
                RunOne(resources[i]);
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }
        }

        failures.ThrowIfAny();
    }

    public static ValueTask RunAsync(object?[] resources) => RunAsync(resources, RunOneAsync);

    // A handle counts its own level of nesting, so of all the rest only a scope has to be counted.
    public static void RunOne(object? resource)
    {
        if (resource is IDisposable disposable and not DisposeScope)
        {
            disposable.Dispose();
        }
        else
        {
            Release.Run(resource);
        }
    }

    private static ValueTask RunOneAsync(object? resource) => Release.RunAsync(resource);

    // No async method until a release really waits: one would undo what the releases do to AsyncLocal values.
    private static ValueTask RunAsync(object?[] resources, Func<object?, ValueTask> start)
    {
        Failures failures = default;
        for (int i = resources.Length - 1; i >= 0; i--)
        {
            ValueTask release = start(resources[i]);
            if (!release.IsCompleted)
            {
                return FinishAsync(release, resources, left: i, start, failures);
            }

            failures.Wait(release.AsTask());
        }

        return failures.ToValueTask();
    }

    private static async ValueTask FinishAsync(
        ValueTask release, object?[] resources, int left, Func<object?, ValueTask> start, Failures failures)
    {
        while (true)
        {
            try
            {
                // The releases that are left belong on the caller's context.
                await release.ConfigureAwait(continueOnCapturedContext: left > 0);
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }

            if (left == 0)
            {
                break;
            }

            release = start(resources[--left]);
        }

        failures.ThrowIfAny();
    }
}
