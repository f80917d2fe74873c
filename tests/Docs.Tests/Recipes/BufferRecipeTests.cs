using System.Buffers;
using Ownership;
using Ownership.Buffers;

namespace Docs.Tests.Recipes;

/// <summary>The code in docs/buffers.md.</summary>
public sealed class BufferRecipeTests : OnDisk
{
    [Fact]
    public void Buffers_SlicedAndPinned_ReturnAfterTheLastOfThem()
    {
        var pool = new CountingPool();

        // begin-snippet: recipe-buffers
        Shared<Memory<byte>> packet = OwnedMemory.Rent(1500, pool).MoveToShared();
        Shared<Memory<byte>> body = packet.Slice(20, 1480);
        packet.Dispose(); // the slice keeps the whole array

        using (MemoryHandle pin = body.Value.Pin())
        {
            body.Dispose();
            Assert.Equal(0, pool.Returned); // and so does the pin
        }

        Assert.Equal(1, pool.Returned);
        // end-snippet
    }
}
