namespace Ownership.Tests.Streams;

/// <summary>Hides the real one from the stream tests, which override members that .NET Framework lacks.</summary>
internal class MemoryStream : System.IO.MemoryStream, IAsyncDisposable
{
    public MemoryStream()
    {
    }

    public MemoryStream(byte[] buffer, bool writable = true)
        : base(buffer, writable)
    {
    }

    public MemoryStream(byte[] buffer, int index, int count, bool writable = true)
        : base(buffer, index, count, writable)
    {
    }

    public virtual ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        ((Stream)this).ReadAsync(buffer, cancellationToken);

    public virtual ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        ((Stream)this).WriteAsync(buffer, cancellationToken);

    public virtual ValueTask DisposeAsync() => ((Stream)this).DisposeAsync();
}
