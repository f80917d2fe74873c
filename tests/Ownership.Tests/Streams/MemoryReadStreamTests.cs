using Ownership.Buffers;
using Ownership.Tests.Tasks;

namespace Ownership.Tests.Streams;

public class MemoryReadStreamTests : LeakFree
{
    private readonly CountingPool<byte> _pool = new();

    [Fact]
    public void MoveToStream_EachKindOfHandle_MovesItAndShowsTheSameBytes()
    {
        byte[] bytes = [1];
        var releases = new Probe();
        var (a, b) = (Unique.Create(bytes.AsMemory(), Count), Unique.Create<ReadOnlyMemory<byte>>(bytes, Count));
        var (c, d) = (Shared.Create(bytes.AsMemory(), Count), Shared.Create<ReadOnlyMemory<byte>>(bytes, Count));
        void Count<T>(T memory) => releases.Dispose();

        List<Stream> streams = [a.MoveToStream(), b.MoveToStream(), c.MoveToStream(), d.MoveToStream()];
        bytes[0] = 42;

        Assert.False(a.IsAlive || b.IsAlive || c.IsAlive || d.IsAlive);
        Assert.All(streams, stream => Assert.Equal((42, -1), (stream.ReadByte(), stream.ReadByte())));
        Assert.Equal(0, releases.Releases);
        streams.DisposeAll();
        Assert.Equal(4, releases.Releases);
        AssertSpent("moved", () => a.MoveToStream());
        AssertSpent("moved", () => b.MoveToStream());
        AssertSpent("moved", () => c.MoveToStream());
        AssertSpent("moved", () => d.MoveToStream());
    }

    [Fact]
    public void MoveToStream_Null_Throws()
    {
        AssertNullArgument("memory", () => ((Shared<Memory<byte>>)null).MoveToStream());
        AssertNullArgument("memory", () => ((Shared<ReadOnlyMemory<byte>>)null).MoveToStream());
        AssertNullArgument("memory", () => ((Unique<Memory<byte>>)null).MoveToStream());
        AssertNullArgument("memory", () => ((Unique<ReadOnlyMemory<byte>>)null).MoveToStream());
    }

    [Fact]
    public void ReadsAndSeeks_InAnyOrder_MatchAMemoryStream()
    {
        byte[] bytes = [.. Enumerable.Range(1, 12).Select(number => (byte)number)];
        using var whole = OwnedMemory.Rent(bytes.Length, _pool).MoveToShared();
        bytes.CopyTo(whole.Value);
        using Stream ours = whole.Slice(2, 9).MoveToStream(), model = new MemoryStream(bytes, 2, 9, writable: false);
        var random = new Random(1);

        for (int step = 0; step < 400; step++)
        {
            int kind = random.Next(11), number = random.Next(-12, 13);
            Assert.Equal(Apply(model, kind, number), Apply(ours, kind, number));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task CopyToAsync_ALongBuffer_WritesTheRest(bool isNative)
    {
        byte[] bytes = new byte[200_000];
        new Random(1).NextBytes(bytes);
        var owner = isNative ? OwnedMemory.AllocateNative<byte>(bytes.Length) : OwnedMemory.Rent(bytes.Length, _pool);
        bytes.CopyTo(owner.Value);
        using Stream stream = owner.MoveToStream();
        MemoryStream copy = new();

        stream.Position = 5;
        await stream.CopyToAsync(copy);

        Assert.True(bytes.AsSpan(5).SequenceEqual(copy.ToArray()));
    }

    [Fact]
    public async Task Close_WithACopyPending_ReturnsTheBufferWhenItEnds()
    {
        var destination = new GatedStream();
        Stream stream = OwnedMemory.Rent(4, _pool).MoveToStream();
        Task copy = stream.CopyToAsync(destination);

        stream.Dispose();
        Assert.Empty(_pool.Returned);
        destination.Open.SetResult();
        await copy;

        Assert.Single(_pool.Returned);
        Assert.False(stream.CanRead || stream.CanSeek);
        Assert.Throws<ObjectDisposedException>(() => stream.ReadByte());
        Assert.Throws<ObjectDisposedException>(() => stream.Length);
        Assert.Throws<ObjectDisposedException>(() => stream.Position = 0);
    }

    [Fact]
    public async Task Operations_RefusedOrCancelled_LeaveThePosition()
    {
        using Stream stream = OwnedMemory.Rent(4, _pool).MoveToStream();
        var cancelled = new CancellationToken(canceled: true);
        byte[] one = [0];
        stream.Position = 1;

        Assert.False(stream.CanWrite);
        Assert.Throws<NotSupportedException>(() => stream.WriteByte(1));
        Assert.Throws<NotSupportedException>(() => stream.SetLength(1));
        Assert.Throws<NotSupportedException>(() => stream.BeginWrite(one, 0, 1, null, null));
        await Assert.ThrowsAsync<NotSupportedException>(() => stream.WriteAsync(one).AsTask());
        await Assert.ThrowsAsync<NotSupportedException>(() => stream.CopyToAsync(new MemoryStream([], false), 1));
        await Assert.ThrowsAsync<ArgumentOutOfRangeException>("bufferSize", () => stream.CopyToAsync(Stream.Null, 0));
        Assert.Throws<ArgumentOutOfRangeException>("offset", () => stream.Read(one, -1, 1));
        Assert.Throws<ArgumentOutOfRangeException>("offset", () => stream.Seek(long.MaxValue, SeekOrigin.End));
        Assert.Throws<ArgumentException>("origin", () => stream.Seek(0, (SeekOrigin)3));
        Assert.True(stream.ReadAsync(one, 0, 1, cancelled).IsCanceled);
        Assert.True(stream.CopyToAsync(Stream.Null, cancelled).IsCanceled);

        Assert.Equal(1, stream.Position);
    }

    private static string Apply(Stream stream, int kind, int number)
    {
        byte[] buffer = new byte[Math.Abs(number)];
        MemoryStream copy = new();
        long result = 0;
        Action step = kind switch
        {
            <= 2 => () => result = stream.Seek(number, (SeekOrigin)kind),
            3 => () => stream.Position = number,
            4 => () => result = stream.ReadByte(),
            5 => () => result = stream.Read(buffer, buffer.Length / 2, buffer.Length / 2),
            6 => () => result = stream.Read(buffer.AsSpan()),
            7 => () => result = stream.ReadAsync(buffer.AsMemory()).AsTask().Result,
            8 => () => result = stream.ReadAsync(buffer, 0, buffer.Length).Result,
            9 => () => stream.CopyTo(copy),
            _ => () => stream.CopyToAsync(copy).Wait(),
        };
        Type failure = Record.Exception(step)?.GetType();
        string bytes = Convert.ToHexString([.. buffer, .. copy.ToArray()]);
        return $"{failure} {result} {stream.Position} {stream.Length} {bytes}";
    }
}
