using System.Buffers;
using System.IO.Pipelines;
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

    [Theory]
    [InlineData(TaskStatus.RanToCompletion)]
    [InlineData(TaskStatus.Canceled)]
    [InlineData(TaskStatus.Faulted)]
    public async Task PendingRead_OwnerIsDisposed_KeepsTheBufferUntilItEnds(TaskStatus end)
    {
        var pool = new CountingPool();
        var pipe = new Pipe();
        using var source = new CancellationTokenSource();
        using Stream stream = pipe.Reader.AsStream();
        CancellationToken token = source.Token;
        Shared<Memory<byte>> buffer = OwnedMemory.Rent(16, pool).MoveToShared();

        // begin-snippet: recipe-pending-read
        Task<int> read = buffer.UseAsync(memory => stream.ReadAsync(memory, token).AsTask());
        buffer.Dispose(); // the array goes back when the read has ended
        // end-snippet

        Assert.Equal(0, pool.Returned);
        await (end switch
        {
            TaskStatus.Canceled => source.CancelAsync(),
            TaskStatus.Faulted => pipe.Writer.CompleteAsync(new IOException()).AsTask(),
            _ => pipe.Writer.WriteAsync(new byte[3]).AsTask(),
        });
        await Task.WhenAny(read).WaitAsync(Patience);
        Assert.Equal((end, 1), (read.Status, pool.Returned));
    }
}
