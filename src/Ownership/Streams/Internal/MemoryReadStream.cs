namespace Ownership.Streams.Internal;

/// <summary>Reads the bytes that its handle owns, as a read-only <see cref="MemoryStream"/> would.</summary>
internal sealed partial class MemoryReadStream(Shared<ReadOnlyMemory<byte>> handle)
    : HandleStream<ReadOnlyMemory<byte>>(handle)
{
    private readonly int _length = handle.Value.Length;

    // It may be past the end.
    private long _position;

    public override bool CanRead => Handle.IsAlive;

    public override bool CanSeek => Handle.IsAlive;

    public override bool CanWrite => false;

    public override long Length => Handle.IsAlive ? _length : throw ClosedError();

    public override long Position
    {
        get => Handle.IsAlive ? _position : throw ClosedError();
        set => Seek(
            value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "It is negative."),
            SeekOrigin.Begin);
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        long current = Position;
        long from = origin switch
        {
            SeekOrigin.Begin => 0,
            SeekOrigin.Current => current,
            SeekOrigin.End => _length,
            _ => throw new ArgumentException($"{origin} is no origin to seek from.", nameof(origin)),
        };
        if (offset > long.MaxValue - from)
        {
            throw new ArgumentOutOfRangeException(nameof(offset), offset, "The position would overflow.");
        }

        return _position = from + offset >= 0 ? from + offset : throw new IOException("Cannot seek before the start.");
    }

    public override int ReadByte()
    {
        Span<byte> one = stackalloc byte[1];
        return ReadInto(one) == 1 ? one[0] : -1;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        StreamArguments.RequireRange(buffer, offset, count);
        return ReadInto(buffer.AsSpan(offset, count));
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        StreamArguments.RequireRange(buffer, offset, count);
        return ReadIntoAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();
    }

    public override Task CopyToAsync(Stream destination, int bufferSize, CancellationToken cancellationToken)
    {
        StreamArguments.RequireDestination(destination, bufferSize);
        return cancellationToken.IsCancellationRequested
            ? Task.FromCanceled(cancellationToken)
            : CopyRestAsync(Share(), destination, cancellationToken);
    }

    public override void Flush()
    {
        // Nothing is buffered.
    }

    public override Task FlushAsync(CancellationToken cancellationToken) =>
        cancellationToken.IsCancellationRequested ? Task.FromCanceled(cancellationToken) : Task.CompletedTask;

    public override void SetLength(long value) => throw WriteError();

    public override void Write(byte[] buffer, int offset, int count) => throw WriteError();

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        throw WriteError();

    private async Task CopyRestAsync(Shared<ReadOnlyMemory<byte>> share, Stream destination, CancellationToken token)
    {
        try
        {
            if (Advance(share.Value, int.MaxValue) is { IsEmpty: false } rest)
            {
                await destination.WriteAsync(rest, token).ConfigureAwait(false);
            }
        }
        finally
        {
            await share.DisposeAsync().ConfigureAwait(false);
        }
    }

    private Exception WriteError() =>
        Handle.IsAlive ? new NotSupportedException("This stream is read-only.") : ClosedError();

    private int ReadInto(Span<byte> buffer)
    {
        using Lease<ReadOnlyMemory<byte>> all = Lease();
        ReadOnlySpan<byte> next = Advance(all.Value, buffer.Length).Span;
        next.CopyTo(buffer);
        return next.Length;
    }

    private ValueTask<int> ReadIntoAsync(Memory<byte> buffer, CancellationToken cancellationToken) =>
        cancellationToken.IsCancellationRequested
            ? new(Task.FromCanceled<int>(cancellationToken))
            : new(ReadInto(buffer.Span));

    private ReadOnlyMemory<byte> Advance(ReadOnlyMemory<byte> all, int most)
    {
        int start = (int)Math.Min(_position, all.Length);
        int count = Math.Min(most, all.Length - start);
        _position += count;
        return all.Slice(start, count);
    }
}
