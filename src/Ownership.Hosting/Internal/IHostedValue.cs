namespace Ownership.Hosting.Internal;

/// <summary>What the host's start and stop need of a reloadable value of any type, in the order of use.</summary>
internal interface IHostedValue
{
    /// <summary>Makes or joins the first load, unless there is a version already.</summary>
    Task EnsureLoadedAsync();

    /// <summary>Ends the triggers, and cancels the load that is running. Readers are still served.</summary>
    void StopLoading();

    /// <summary>Refuses new readers, and releases each version that has none. It never blocks or fails.</summary>
    ValueTask DisposeAsync();

    /// <summary>Once disposed: completes when no load is running and every version has been released.</summary>
    Task WhenReleased();

    /// <summary>Logs what <see cref="WhenReleased"/> still waits for.</summary>
    void LogWhatIsHeld();
}
