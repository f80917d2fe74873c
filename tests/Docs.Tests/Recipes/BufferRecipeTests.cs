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
        // end-snippet

        using (MemoryHandle pin = body.Value.Pin())
        {
            body.Dispose();
            Assert.Equal(0, pool.Returned); // and so does the pin
        }

        Assert.Equal(1, pool.Returned);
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
        await EndAsync(read, end, pipe, source);
        Assert.Equal((end, 1), (read.Status, pool.Returned));
    }

    [Theory]
    [InlineData(TaskStatus.RanToCompletion)]
    [InlineData(TaskStatus.Canceled)]
    [InlineData(TaskStatus.Faulted)]
    public async Task Connection_DisposedDuringARead_KeepsTheBufferUntilItEnds(TaskStatus end)
    {
        var pool = new CountingPool();
        var pipe = new Pipe();
        using var source = new CancellationTokenSource();

        // Closing this stream does not end its read, just as with a blocked pipe on Windows.
        var connection = new Connection(pipe.Reader.AsStream(leaveOpen: true), pool);
        Task<string> read = connection.ReadAsync(source.Token);
        connection.Dispose();

        Assert.Equal(0, pool.Returned);
        await EndAsync(read, end, pipe, source);
        Assert.Equal((end, 1), (read.Status, pool.Returned));
    }

    [Fact]
    public async Task Connection_ReadAfterDispose_Throws()
    {
        var pool = new CountingPool();
        var connection = new Connection(new MemoryStream("abc"u8.ToArray()), pool);
        Assert.Equal("abc", await connection.ReadAsync(default));
        Assert.Equal("", await connection.ReadAsync(default));

        connection.Dispose();
        connection.Dispose();

        await Assert.ThrowsAsync<ObjectDisposedException>(() => connection.ReadAsync(default));
        Assert.Equal(1, pool.Returned);
    }

    [Fact]
    public void Connection_StreamFailsToClose_StillReturnsTheBuffer()
    {
        var pool = new CountingPool();
        var full = new BufferedStream(new MemoryStream([]));
        full.WriteByte(1);
        var connection = new Connection(full, pool);

        Assert.Throws<NotSupportedException>(connection.Dispose);

        Assert.Equal(1, pool.Returned);
    }

    private static async Task EndAsync(Task read, TaskStatus end, Pipe pipe, CancellationTokenSource source)
    {
        await (end switch
        {
            TaskStatus.Canceled => source.CancelAsync(),
            TaskStatus.Faulted => pipe.Writer.CompleteAsync(new IOException()).AsTask(),
            _ => pipe.Writer.WriteAsync(new byte[3]).AsTask(),
        });
        await Task.WhenAny(read).WaitAsync(Patience);
    }
}
