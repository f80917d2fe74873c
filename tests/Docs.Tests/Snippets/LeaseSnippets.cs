using Ownership;

namespace Docs.Tests.Snippets;

public sealed class LeaseSnippets : Audited
{
    [Fact]
    public void Slot_ReplacedUnderALease_ReleasesAfterTheReader()
    {
        // begin-snippet: guide-slot
        List<string> released = [];
        using var current = new AtomicShared<string>(Shared.Create("v1", released.Add));

        using (Lease<string> reader = current.Lease())
        {
            current.Store(Shared.Create("v2", released.Add)); // From any thread; it does not wait for readers.
            Assert.Equal("v1", reader.Value);
            Assert.Empty(released);
        }

        Assert.Equal(["v1"], released);
        // end-snippet
    }
}
