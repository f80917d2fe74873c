namespace Ownership.Diagnostics;

/// <summary>The data of <see cref="LeakMonitor.LeakDetected"/>.</summary>
public sealed class LeakEventArgs : EventArgs
{
    internal LeakEventArgs(HandleRecord handle) => Handle = handle;

    /// <summary>The handle that was collected while it was alive.</summary>
    public HandleRecord Handle { get; }

    /// <summary>A line for a log, with the place and its callers.</summary>
    public override string ToString() =>
        $"A {Handle.TypeName} made at {Handle.Place.WithCallers()} was never disposed.";
}
