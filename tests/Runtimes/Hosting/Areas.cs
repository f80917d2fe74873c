namespace Ownership.Tests.Runner;

/// <summary>The parts of Hosting that every run must cover.</summary>
internal static class Areas
{
    public static readonly (string Name, string Pattern)[] All =
        [("start", "Start"), ("reloads", "Reload|Trigger"), ("releases", "Release"), ("stop", "Stop")];
}
