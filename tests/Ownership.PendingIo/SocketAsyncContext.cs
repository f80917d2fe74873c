using System.Runtime.CompilerServices;

namespace System.Net.Sockets;

/// <summary>Gives a frame the names of the socket engine's, without the JIT's help.</summary>
internal static class SocketAsyncContext
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int TryComplete(Memory<byte> memory) => memory.Span.Length;
}
