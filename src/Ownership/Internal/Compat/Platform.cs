using System.Runtime.CompilerServices;
#if !NET
using System.Runtime.InteropServices;
#endif

namespace Ownership.Internal;

/// <summary>The primitives whose form depends on the target framework.</summary>
internal static class Platform
{
    /// <summary>False in the browser, where a wait throws.</summary>
    public static bool CanBlock =>
#if NET
        !OperatingSystem.IsBrowser() && !OperatingSystem.IsWasi();
#else
        s_canBlock;

    private static readonly bool s_canBlock = !RuntimeInformation.IsOSPlatform(OSPlatform.Create("BROWSER"));
#endif

    /// <summary>Whether the stack has what the runtime deems enough for an ordinary call.</summary>
    public static bool HasRoomOnStack()
    {
#if !NET
        if (MonoStack.IsMono && MonoStack.IsDeep())
        {
            return false;
        }

#endif
#if NETSTANDARD2_0
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return true;
        }
        catch (InsufficientExecutionStackException)
        {
            return false;
        }
#else
        return RuntimeHelpers.TryEnsureSufficientExecutionStack();
#endif
    }

    /// <summary>A cast that the caller has already proved right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T As<T>(object? value)
        where T : class =>
#if NETSTANDARD2_1
        (T)value!;
#else
        Unsafe.As<T>(value)!;
#endif

    /// <summary>Keeps earlier reads before later ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ReadBarrier() =>
#if NET10_0_OR_GREATER
        Volatile.ReadBarrier();
#else
        Interlocked.MemoryBarrier();
#endif

    /// <summary>Where the runtime allows, does not wait for a callback that is running.</summary>
    public static void Unregister(CancellationTokenRegistration registration) =>
#if NET
        registration.Unregister();
#else
        registration.Dispose();
#endif

    /// <summary>Errs on the side of true where the runtime cannot tell.</summary>
    public static bool MayHoldReferences<T>() =>
#if NETSTANDARD2_0
        !typeof(T).IsPrimitive;
#else
        RuntimeHelpers.IsReferenceOrContainsReferences<T>();
#endif
}
