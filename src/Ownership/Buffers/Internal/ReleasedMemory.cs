using System.Runtime.CompilerServices;
using Ownership.Internal;

namespace Ownership.Buffers.Internal;

/// <summary>The answer to whoever asks for memory after its release.</summary>
internal static class ReleasedMemory
{
    // No 64-bit process can map this or the terabytes above it, so the start of a slice cannot lead out of it.
    private const ulong KernelAddress = 0xFFFF_9000_0000_0000;

    // A 32-bit process may map anything above this.
    private const int NeverMappedBytes = 64 * 1024;

    public static ObjectDisposedException Error<T>() => new(
        Names.Of(typeof(Memory<T>)),
        "This memory was released when its last owner was disposed. Keep a handle for as long as you use it.");

    /// <summary>
    /// Throws, unless that would end the process. The socket engine gets a span at an address that is not mapped. It
    /// only hands the span to the kernel, which moves no byte, and fails the operation with EFAULT.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static unsafe Span<T> SpanOrThrow<T>(int length)
    {
        bool is64Bit = IntPtr.Size == sizeof(ulong);
        bool hasAddress = is64Bit || (typeof(T) == typeof(byte) && length <= NeverMappedBytes);
        return hasAddress && SocketEngine.IsCalling()
            ? new Span<T>(is64Bit ? unchecked((void*)KernelAddress) : null, length)
            : throw Error<T>();
    }
}
