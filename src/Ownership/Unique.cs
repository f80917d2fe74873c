using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Ownership;

/// <summary>Makes <see cref="Unique{T}"/> handles, and changes variables that hold them.</summary>
/// <remarks>The helpers that take a <c>ref</c> variable are as thread-safe as an assignment, no more.</remarks>
public static class Unique
{
    /// <inheritdoc cref="Unique{T}(T)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unique<T> Create<T>(T value)
        where T : notnull => new(value);

    /// <inheritdoc cref="Unique{T}(T, Action{T})"/>
    public static Unique<T> Create<T>(T value, Action<T> release)
        where T : notnull => new(value, release);

    /// <inheritdoc cref="Unique{T}(T, Func{T, Task})"/>
    public static Unique<T> Create<T>(T value, Func<T, Task> release)
        where T : notnull => new(value, release);

    /// <inheritdoc cref="Unique{T}(T, Func{T, ValueTask}, ValueTuple)"/>
    public static Unique<T> Create<T>(T value, Func<T, ValueTask> release, ValueTuple overloadMarker = default)
        where T : notnull => new(value, release, overloadMarker);

    /// <summary>Moves a handle into a variable, then disposes what the variable held.</summary>
    /// <param name="slot">The variable. It already holds the new handle while the old value is released.</param>
    /// <param name="next">The handle to move in, or null to empty the variable.</param>
    /// <exception cref="ObjectDisposedException"><paramref name="next"/> is spent. Nothing changes.</exception>
    public static void Reset<T>(
        [NotNullIfNotNull(nameof(next))] ref Unique<T>? slot,
        [TakesOwnership] Unique<T>? next = null)
        where T : notnull
    {
        Unique<T>? old = slot;
        slot = next?.Move();
        old?.Dispose();
    }

    /// <summary>Exchanges the handles in two variables, either of which may be empty.</summary>
    /// <param name="first">One variable.</param>
    /// <param name="second">The other.</param>
    public static void Swap<T>(
        [NotNullIfNotNull(nameof(second))] ref Unique<T>? first,
        [NotNullIfNotNull(nameof(first))] ref Unique<T>? second)
        where T : notnull => (first, second) = (second, first);
}
