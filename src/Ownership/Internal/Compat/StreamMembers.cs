#if NETSTANDARD2_0
using System.Runtime.InteropServices;
#endif

namespace Ownership.Streams.Internal;

// The members that Stream gained after .NET Standard 2.0.
#if NETSTANDARD2_0
internal abstract partial class HandleStream<T> : IAsyncDisposable
{
    public ValueTask DisposeAsync() => CloseAsync();
}

internal static class StreamMembers
{
    private const int LongestCopy = 81_920;

    public static async ValueTask WriteAsync(this Stream stream, ReadOnlyMemory<byte> bytes, CancellationToken token)
    {
        if (MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> segment))
        {
            await stream.WriteAsync(segment.Array, segment.Offset, segment.Count, token).ConfigureAwait(false);
            return;
        }

        byte[] copy = new byte[Math.Min(bytes.Length, LongestCopy)];
        while (!bytes.IsEmpty)
        {
            int count = Math.Min(bytes.Length, copy.Length);
            bytes.Slice(0, count).CopyTo(copy);
            await stream.WriteAsync(copy, 0, count, token).ConfigureAwait(false);
            bytes = bytes.Slice(count);
        }
    }
}
#else
internal abstract partial class HandleStream<T>
{
    public abstract override ValueTask<int> ReadAsync(
        Memory<byte> buffer, CancellationToken cancellationToken = default);

    public abstract override ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default);

#pragma warning disable CA2215 // The base only calls Dispose, which would block on an asynchronous release.
    public sealed override ValueTask DisposeAsync() => CloseAsync();
#pragma warning restore CA2215
}

internal sealed partial class ForwardingStream<T>
{
    public override int Read(Span<byte> buffer)
    {
        using Lease<T> inner = Lease();
        return inner.Value.Read(buffer);
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        using Lease<T> inner = Lease();
        inner.Value.Write(buffer);
    }

    public override void CopyTo(Stream destination, int bufferSize) =>
        Do((destination, bufferSize), static (inner, a) => inner.CopyTo(a.destination, a.bufferSize));

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        GetAsync(Share(), buffer, static (inner, bytes, token) => inner.ReadAsync(bytes, token), cancellationToken);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        DoAsync(buffer, static (inner, bytes, token) => inner.WriteAsync(bytes, token), cancellationToken);
}

internal sealed partial class MemoryReadStream
{
    public override int Read(Span<byte> buffer) => ReadInto(buffer);

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        ReadIntoAsync(buffer, cancellationToken);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        throw WriteError();
}
#endif
