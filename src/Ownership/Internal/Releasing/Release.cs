using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>
/// Chooses how a resource is released. A resource is the value itself, or the disposable that stands in for it.
/// The expiry, if any, completes when the release has run, even if it threw.
/// </summary>
internal static class Release
{
    /// <summary>No release is put off unless it is nested in more than this many others.</summary>
    public const int SureLevels = 64;

    /// <summary>Stands for a struct with no release action, which would have to be boxed to stand for itself.</summary>
    public static readonly object OfStruct = new();

    /// <summary>Null for a struct that needs no release, to spare boxing it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? ResourceOf<T>(T value, object? release) =>
        release ?? (Traits<T>.MayBeDisposable ? value : null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run(object? resource, Expiry? expiry = null)
    {
        if (resource is IDisposable disposable)
        {
            SyncRelease.Run(disposable, expiry);
        }
        else if (resource is IAsyncDisposable asyncOnly)
        {
            BlockingRelease.Run(asyncOnly, expiry);
        }
        else
        {
            expiry?.Complete();
        }
    }

    /// <summary>
    /// Ends only when the release has, and never throws at once. It is no async method, because one would undo what
    /// the release does to the caller's <see cref="AsyncLocal{T}"/> values.
    /// </summary>
    public static ValueTask RunAsync(object? resource, Expiry? expiry = null, bool keepsContext = true) =>
        resource is null || Platform.HasRoomOnStack() ? Start(resource, expiry)
        : keepsContext && resource is not DerivedRelease ? StartOnFreshStack(resource, expiry)
        : NoContext.Run(static due => StartOnFreshStack(due.resource, due.expiry), (resource, expiry));

    private static ValueTask Start(object? resource, Expiry? expiry)
    {
        try
        {
            if (resource is IAsyncDisposable disposable)
            {
                ValueTask release = disposable.DisposeAsync();
                if (!release.IsCompletedSuccessfully)
                {
                    return FinishAsync(release, expiry);
                }

                release.GetAwaiter().GetResult();
            }
            else if (resource is IDisposable syncOnly)
            {
                SyncRelease.RunAtOnce(syncOnly);
            }
        }
        catch (Exception failure)
        {
            expiry?.Complete();
            return new ValueTask(Task.FromException(failure));
        }

        expiry?.Complete();
        return default;
    }

    private static async ValueTask FinishAsync(ValueTask release, Expiry? expiry)
    {
        Failures failures = default;
        try
        {
            await release.ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            failures.Add(failure);
        }

        expiry?.Complete();

        // A chain ends in continuations that run inside each other, which Mono does not limit.
        if (!Platform.HasRoomOnStack())
        {
            await Task.Yield();
        }

        failures.ThrowIfAny();
    }

    // Yielding keeps the caller's context, and each hop starts at the top of a stack.
    private static async ValueTask StartOnFreshStack(object resource, Expiry? expiry)
    {
        await Task.Yield();
        await Start(resource, expiry).ConfigureAwait(false);
    }
}
