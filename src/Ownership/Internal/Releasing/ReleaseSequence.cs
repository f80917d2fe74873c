namespace Ownership.Internal;

/// <summary>
/// Releases resources as stacked <c>using</c> statements would: the last first, each after the one before has ended,
/// and all of them whichever fail.
/// </summary>
/// <remarks>
/// With <c>keepsContext</c>, it returns to the caller's context after a release that waits. That hangs a caller who
/// blocks a UI thread on it, so only a scope does.
/// </remarks>
internal static class ReleaseSequence
{
    public static void Run(object?[] resources, bool keepsContext)
    {
        if (!Platform.CanBlock)
        {
            UnfinishedReleases.Leave(RunAsync(
                resources, keepsContext, static resource => UnfinishedReleases.Collect(() => RunOne(resource))));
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

    public static ValueTask RunAsync(object?[] resources, bool keepsContext) =>
        keepsContext
            ? RunAsync(resources, keepsContext, static resource => Release.RunAsync(resource))
            : RunAsync(resources, keepsContext, static resource => Release.RunAsync(resource, keepsContext: false));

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

    // No async method until a release really waits: one would undo what the releases do to AsyncLocal values.
    private static ValueTask RunAsync(object?[] resources, bool keepsContext, Func<object?, ValueTask> start)
    {
        Failures failures = default;
        for (int i = resources.Length - 1; i >= 0; i--)
        {
            ValueTask release = start(resources[i]);
            if (!release.IsCompleted)
            {
                return FinishAsync(release, resources, left: i, keepsContext, start, failures);
            }

            failures.Wait(release.AsTask());
        }

        return failures.ToValueTask();
    }

    private static async ValueTask FinishAsync(
        ValueTask release,
        object?[] resources,
        int left,
        bool keepsContext,
        Func<object?, ValueTask> start,
        Failures failures)
    {
        while (true)
        {
            try
            {
                await release.ConfigureAwait(continueOnCapturedContext: keepsContext && left > 0);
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
