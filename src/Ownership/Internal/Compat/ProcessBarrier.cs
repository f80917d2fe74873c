#if NET
using System.Runtime.InteropServices;
#endif

namespace Ownership.Internal;

/// <summary>A fence on every processor that runs a thread of this process.</summary>
internal static class ProcessBarrier
{
#if NET
    /// <summary>
    /// Whether the runtime can fence every processor. CoreCLR and Native AOT can, since their garbage collector relies
    /// on it. Mono, which also runs the mobile and browser targets, is not known to.
    /// </summary>
    public static bool IsReal { get; } =
        (OperatingSystem.IsLinux() || OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()) &&
        RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.X86 or Architecture.Arm64 &&
        Type.GetType("Mono.RuntimeStructs") is null;

    public static void Run() => Interlocked.MemoryBarrierProcessWide();
#else
    /// <summary>These builds may be running on any runtime.</summary>
    public static bool IsReal => false;

    public static void Run() => throw new PlatformNotSupportedException();
#endif
}
