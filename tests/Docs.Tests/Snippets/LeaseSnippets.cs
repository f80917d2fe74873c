using Ownership;

namespace Docs.Tests.Snippets;

public sealed class LeaseSnippets : Audited
{
    [Fact]
    public void TryLease_HandleIsAliveThenSpent_ReadsOnlyWhileAlive()
    {
        using (var stream = Shared.Create<Stream>(new MemoryStream([1, 2, 3])))
        {
            Assert.Equal(3, LengthOrZero(stream));
            Assert.Equal(1, stream.UseCount);
            stream.Dispose();
#pragma warning disable OWN003 // Looks at a spent handle on purpose.
            Assert.Equal(0, LengthOrZero(stream));
#pragma warning restore OWN003
        }

        // begin-snippet: guide-lease
        // Safe even if another thread disposes this very handle meanwhile.
        static long LengthOrZero(Shared<Stream> stream)
        {
            if (!stream.TryLease(out Lease<Stream> lease))
            {
                return 0;
            }

            using (lease)
            {
                return lease.Value.Length;
            }
        }
        // end-snippet
    }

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
