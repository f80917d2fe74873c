using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ownership.Tests.Runner;

/// <summary>
/// Wine 8 links a record on the stack into the thread's block while it calls an exception handler. The handler of
/// .NET 10 never returns, so the link dangles, and the next native exception, even one of the JIT's own, silently ends
/// that thread. Windows keeps no such list on x64.
/// </summary>
internal static class WineFrames
{
    private const nint CurrentThread = -2, EmptyList = -1;

    [ModuleInitializer]
    public static void UnlinkAtEachException()
    {
        if (NativeLibrary.TryGetExport(NativeLibrary.Load("ntdll.dll"), "wine_get_version", out _))
        {
            AppDomain.CurrentDomain.FirstChanceException += static (_, _) => Unlink();
        }
    }

    // The second word of THREAD_BASIC_INFORMATION is the thread's block, whose first word heads the list.
    private static void Unlink()
    {
        var information = new nint[6];
        if (NtQueryInformationThread(CurrentThread, 0, information, information.Length * nint.Size, 0) == 0)
        {
            Marshal.WriteIntPtr(information[1], EmptyList);
        }
    }

    [DllImport("ntdll.dll")]
    private static extern int NtQueryInformationThread(nint thread, int kind, [Out] nint[] result, int size, nint used);
}
