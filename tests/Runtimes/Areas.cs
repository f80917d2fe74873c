namespace Ownership.Tests.Runner;

/// <summary>The parts of the library that every run of the contract must cover.</summary>
internal static class Areas
{
    // A test belongs to the first area whose pattern matches the name of its class.
    public static readonly (string Name, string Pattern)[] All =
    [
        ("caches", "Cache"),
        ("channels", "Channel|Broadcast"),
        ("streams", "Stream"),
        ("tasks", "Task|When(All|Any)|WaitOrDispose|DisposeResult"),
        ("buffers", "Memory|Buffer"),
        ("audits", "Audit|Adoption|Caller|Cycle"),
        ("releases", "Release"),
        ("leases", "Lease"),
        ("slot", "AtomicShared|Slot"),
        ("scope", "Scope"),
        ("handles", "Unique|Shared|Weak|View|SoleOwner"),
    ];
}
