using Ownership.Buffers.Internal;
using Ownership.Internal;

namespace Ownership.Streams.Internal;

/// <summary>The checks that every stream makes before it starts, under the runtime's parameter names.</summary>
internal static class StreamArguments
{
    public static void RequireRange(byte[] buffer, int offset, int count)
    {
        Throw.IfNull(buffer);
        Bounds.Require(offset, buffer.Length, nameof(offset));
        Bounds.Require(count, buffer.Length - offset, nameof(count));
    }

    public static void RequireDestination(Stream destination, int bufferSize)
    {
        Throw.IfNull(destination);
        if (bufferSize <= 0)
        {
            throw new ArgumentOutOfRangeException(nameof(bufferSize), bufferSize, "The size must be positive.");
        }

        if (!destination.CanWrite)
        {
            throw destination.CanRead
                ? new NotSupportedException("The destination cannot be written to.")
                : new ObjectDisposedException(nameof(destination), "The destination is closed.");
        }
    }
}
