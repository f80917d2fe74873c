using Ownership.Buffers;
using Ownership.Internal;
using Ownership.Streams.Internal;

namespace Ownership;

/// <summary>Turns a handle into a <see cref="Stream"/>, for code that closes the stream that it is given.</summary>
/// <remarks>
/// Closing such a stream gives up the handle's share, and flushes nothing. A read or write that is pending keeps the
/// value until it ends, and the close does not wait for it. If the value cannot seek, the close cancels those that are
/// asynchronous, as closing a socket does.
/// </remarks>
public static class OwnerStreams
{
    /// <summary>
    /// Moves the handle into a stream that passes every call on to the value, whose position all its owners share.
    /// </summary>
    /// <typeparam name="T">The type of the stream.</typeparam>
    /// <param name="stream">The handle, which is spent afterwards. Pass a clone to stay an owner.</param>
    /// <exception cref="ArgumentNullException"><paramref name="stream"/> is null.</exception>
    /// <exception cref="ObjectDisposedException"><paramref name="stream"/> is spent.</exception>
    public static Stream MoveToStream<T>([TakesOwnership] this Shared<T> stream)
        where T : Stream
    {
        Throw.IfNull(stream);
        return new ForwardingStream<T>(stream.Move());
    }

    /// <summary>Moves the handle into a stream that passes every call on to the value.</summary>
    /// <typeparam name="T">The type of the stream.</typeparam>
    /// <param name="stream">The handle, which is spent afterwards.</param>
    /// <exception cref="ArgumentNullException"><paramref name="stream"/> is null.</exception>
    /// <exception cref="ObjectDisposedException"><paramref name="stream"/> is spent.</exception>
    public static Stream MoveToStream<T>([TakesOwnership] this Unique<T> stream)
        where T : Stream
    {
        Throw.IfNull(stream);
        return new ForwardingStream<T>(stream.MoveToShared());
    }

    /// <summary>
    /// Moves the handle into a read-only, seekable stream with a position of its own. The bytes are not copied.
    /// </summary>
    /// <param name="memory">The handle, which is spent afterwards.</param>
    /// <exception cref="ArgumentNullException"><paramref name="memory"/> is null.</exception>
    /// <exception cref="ObjectDisposedException"><paramref name="memory"/> is spent.</exception>
    public static Stream MoveToStream([TakesOwnership] this Shared<ReadOnlyMemory<byte>> memory)
    {
        Throw.IfNull(memory);
        return new MemoryReadStream(memory.Move());
    }

    /// <inheritdoc cref="MoveToStream(Shared{ReadOnlyMemory{byte}})"/>
    public static Stream MoveToStream([TakesOwnership] this Shared<Memory<byte>> memory)
    {
        Throw.IfNull(memory);
        using Shared<Memory<byte>> writable = memory.Move();
        return new MemoryReadStream(writable.CloneReadOnly());
    }

    /// <inheritdoc cref="MoveToStream(Shared{ReadOnlyMemory{byte}})"/>
    public static Stream MoveToStream([TakesOwnership] this Unique<ReadOnlyMemory<byte>> memory)
    {
        Throw.IfNull(memory);
        return new MemoryReadStream(memory.MoveToShared());
    }

    /// <inheritdoc cref="MoveToStream(Shared{ReadOnlyMemory{byte}})"/>
    public static Stream MoveToStream([TakesOwnership] this Unique<Memory<byte>> memory)
    {
        Throw.IfNull(memory);
        return memory.MoveToShared().MoveToStream();
    }
}
