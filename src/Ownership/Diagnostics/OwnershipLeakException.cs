namespace Ownership.Diagnostics;

/// <summary>Thrown by <see cref="OwnershipAudit.AssertNoLeaks"/>. Its message is the report.</summary>
public sealed class OwnershipLeakException : Exception
{
    internal OwnershipLeakException(OwnershipReport report)
        : base(report.ToString()) => Report = report;

    /// <summary>The handles that were still alive, and the cycles among them.</summary>
    public OwnershipReport Report { get; }
}
