using System.Runtime.InteropServices;

namespace Ownership.Internal;

/// <summary>Zeroed native memory, which .NET Standard has no call for.</summary>
internal static unsafe class NativeHeap
{
#if NET
    public static void* AllocateZeroed(nint bytes) => NativeMemory.AllocZeroed((nuint)bytes);

    public static void Free(void* block) => NativeMemory.Free(block);
#else
    public static void* AllocateZeroed(nint bytes)
    {
        byte* block = (byte*)Marshal.AllocHGlobal(bytes);
        for (long done = 0; done < bytes; done += int.MaxValue)
        {
            new Span<byte>(block + done, (int)Math.Min(bytes - done, int.MaxValue)).Clear();
        }

        return block;
    }

    public static void Free(void* block) => Marshal.FreeHGlobal((IntPtr)block);
#endif
}
