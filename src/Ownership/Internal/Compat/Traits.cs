using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>
/// What the handles need to know of a type. Testing a struct itself, even for null, boxes it in code that is not
/// optimized yet, and always on Mono.
/// </summary>
internal static class Traits<T>
{
#if !NET
    private static readonly bool s_isStruct = typeof(T).IsValueType;
#endif

    public static bool IsStruct
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
        get => typeof(T).IsValueType;
#else
        get => s_isStruct;
#endif
    }

    /// <summary>False only for a struct that has nothing to release.</summary>
    public static bool MayBeDisposable
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => !IsStruct || OfStruct.IsDisposable;
    }

    // Apart, so that code for reference types never waits for its initializer.
    private static class OfStruct
    {
        private static readonly Type s_type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);

        public static readonly bool IsDisposable =
            typeof(IDisposable).IsAssignableFrom(s_type) || typeof(IAsyncDisposable).IsAssignableFrom(s_type);
    }
}
