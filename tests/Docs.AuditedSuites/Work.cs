using Ownership;

namespace Docs.AuditedSuites;

/// <summary>The code under test.</summary>
internal static class Work
{
    public static Shared<MemoryStream> Open() => Shared.Create(new MemoryStream());

    public static void Leak() => Open();

    /// <summary>Holds a handle across an await, where the audit of a test that ran meanwhile would see it.</summary>
    public static async Task TidyAsync()
    {
        using Shared<MemoryStream> held = Open();
        await Task.Delay(20);
    }
}
