using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>
/// Chooses how a resource is released. A resource is the value itself, or the disposable that stands in for it.
/// The expiry, if any, completes when the release has run, even if it threw.
/// </summary>
internal static class Release
{
    /// <summary>Releases nested deeper than this are put off, which bounds the stack.</summary>
    public const int MaxDepth = 80;

    /// <summary>Null for a struct that needs no release, to spare boxing it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? ResourceOf<T>(T value, object? release) =>
        release ?? (!Platform.IsValueType<T>() || value is IDisposable || value is IAsyncDisposable ? value : null);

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

    public static ValueTask RunAsync(object? resource, Expiry? expiry = null)
    {
        if (resource is IAsyncDisposable disposable)
        {
            return AsyncRelease.RunAsync(disposable, expiry);
        }

        try
        {
            Run(resource, expiry);
            return default;
        }
        catch (Exception failure)
        {
            return new ValueTask(Task.FromException(failure));
        }
    }
}
