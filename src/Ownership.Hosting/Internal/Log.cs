using Microsoft.Extensions.Logging;
using Ownership.Diagnostics;

namespace Ownership.Hosting.Internal;

/// <summary>Every message of the package. People filter on the ids and names, so both stay.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Version {Version} of {Type} is current.")]
    public static partial void Loaded(ILogger logger, long version, Type type);

    [LoggerMessage(2, LogLevel.Debug, "The factory of {Type} returned the current value, so version {Version} stays.")]
    public static partial void Unchanged(ILogger logger, Type type, long version);

    [LoggerMessage(3, LogLevel.Error, "The first load of {Type} failed.")]
    public static partial void FirstLoadFailed(ILogger logger, Type type, Exception exception);

    [LoggerMessage(4, LogLevel.Error, "A reload of {Type} failed, so version {Version} stays.")]
    public static partial void ReloadFailed(ILogger logger, Type type, long version, Exception exception);

    [LoggerMessage(5, LogLevel.Error, "The release of version {Version} of {Type} failed.")]
    public static partial void ReleaseFailed(ILogger logger, long version, Type type, Exception exception);

    [LoggerMessage(6, LogLevel.Error, "Watching for changes to {Type} failed.")]
    public static partial void WatchFailed(ILogger logger, Type type, Exception exception);

    [LoggerMessage(7, LogLevel.Error, "A callback failed when the loading of {Type} was cancelled.")]
    public static partial void CancelFailed(ILogger logger, Type type, Exception exception);

    [LoggerMessage(8, LogLevel.Warning, "Version {Version} of {Type} is still held at shutdown. Holders: {Holders}.")]
    public static partial void StillHeld(ILogger logger, long version, Type type, int holders);

    [LoggerMessage(9, LogLevel.Warning, "Version {Version} of {Type} is still being released at shutdown.")]
    public static partial void StillReleasing(ILogger logger, long version, Type type);

    [LoggerMessage(10, LogLevel.Warning, "A load of {Type} is still running at shutdown.")]
    public static partial void StillLoading(ILogger logger, Type type);

    [LoggerMessage(11, LogLevel.Warning, "A {Kind}<{Type}> made at {Place} was never disposed.")]
    public static partial void Leaked(ILogger logger, HandleKind kind, Type type, SourcePlace place);

    [LoggerMessage(12, LogLevel.Warning, "A load of {Type} has run for {Seconds} seconds. If it never ends, it may " +
        "be waiting for itself, through its own ReloadAsync or a singleton that reads a reloadable value.")]
    public static partial void SlowLoad(ILogger logger, Type type, double seconds);
}
