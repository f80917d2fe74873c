using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Ownership.Internal;

namespace Ownership;

/// <summary>Makes <see cref="Shared{T}"/> handles, and changes variables that hold them.</summary>
/// <remarks>The helpers that take a <c>ref</c> variable are as thread-safe as an assignment, no more.</remarks>
public static class Shared
{
    /// <inheritdoc cref="Shared{T}(T)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Shared<T> Create<T>(T value)
        where T : notnull => new(value);

    /// <inheritdoc cref="Shared{T}(T, Action{T})"/>
    public static Shared<T> Create<T>(T value, Action<T> release)
        where T : notnull => new(value, release);

    /// <inheritdoc cref="Shared{T}(T, Func{T, Task})"/>
    public static Shared<T> Create<T>(T value, Func<T, Task> release)
        where T : notnull => new(value, release);

    /// <inheritdoc cref="Shared{T}(T, Func{T, ValueTask}, ValueTuple)"/>
    public static Shared<T> Create<T>(T value, Func<T, ValueTask> release, ValueTuple overloadMarker = default)
        where T : notnull => new(value, release, overloadMarker);

    /// <summary>Moves a handle into a variable, then disposes what the variable held.</summary>
    /// <param name="slot">The variable. It already holds the new handle while the old value is released.</param>
    /// <param name="next">The handle to move in, or null to empty the variable.</param>
    /// <exception cref="ObjectDisposedException"><paramref name="next"/> is spent. Nothing changes.</exception>
    public static void Reset<T>(
        [NotNullIfNotNull(nameof(next))] ref Shared<T>? slot,
        [TakesOwnership] Shared<T>? next = null)
        where T : notnull
    {
        Shared<T>? old = slot;
        slot = next?.Move();
        old?.Dispose();
    }

    /// <summary>Exchanges the handles in two variables, either of which may be empty.</summary>
    /// <param name="first">One variable.</param>
    /// <param name="second">The other.</param>
    public static void Swap<T>(
        [NotNullIfNotNull(nameof(second))] ref Shared<T>? first,
        [NotNullIfNotNull(nameof(first))] ref Shared<T>? second)
        where T : notnull => (first, second) = (second, first);

    /// <summary>Makes a value that holds a weak to itself from the start.</summary>
    /// <param name="create">Builds the value. The weak that it is given cannot be locked until it returns.</param>
    /// <exception cref="ArgumentNullException"><paramref name="create"/> is null.</exception>
    /// <exception cref="InvalidOperationException"><paramref name="create"/> returned null.</exception>
    public static Shared<T> CreateCyclic<T>(Func<Weak<T>, T> create)
        where T : notnull
    {
        Throw.IfNull(create);
        var expiry = new Expiry();
        var block = new ControlBlock<T>(release: null, expiry);
        T value;
        try
        {
            value = Throw.IfReturnedNull(create(new Weak<T>(block, expiry)), nameof(create));
        }
        catch
        {
            block.Abandon();
            throw;
        }

        block.Adopt(value);
        block.Open();
        return Shared<T>.ForShare(block);
    }

    /// <summary>Copy on write: returns a value that no other owner, lease or weak can reach.</summary>
    /// <remarks>
    /// A sole owner keeps its value, and its weaks expire. Otherwise the variable gets the only owner of a copy,
    /// and the old handle is disposed. A projection and a cached value are always copied. The copy is passed to the
    /// original's release action; if that action frees something other than its argument, give the copy its own.
    /// </remarks>
    /// <param name="slot">The variable that holds the handle.</param>
    /// <param name="copy">Makes an independent copy of the value. If it throws, nothing changes.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException">
    /// <paramref name="copy"/> returned null, or the very object that it was given where that needs a release.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The handle is spent.</exception>
    public static T MakeExclusive<T>(ref Shared<T> slot, Func<T, T> copy)
        where T : notnull => CopyOnWrite.MakeExclusive(ref slot, copy, bindRelease: null);

    /// <summary>Copy on write, where a copy is not released in the way that the original is.</summary>
    /// <remarks>A sole owner keeps its value and that value's release.</remarks>
    /// <param name="slot">The variable that holds the handle.</param>
    /// <param name="copy">Makes an independent copy of the value. If it throws, nothing changes.</param>
    /// <param name="releaseCopy">Releases the copy, if one is made.</param>
    /// <inheritdoc cref="MakeExclusive{T}(ref Shared{T}, Func{T, T})" path="/exception"/>
    public static T MakeExclusive<T>(ref Shared<T> slot, Func<T, T> copy, Action<T> releaseCopy)
        where T : notnull
    {
        Throw.IfNull(releaseCopy);
        return CopyOnWrite.MakeExclusive(ref slot, copy, value => ReleaseAction.Bind(value, releaseCopy));
    }

    /// <inheritdoc cref="MakeExclusive{T}(ref Shared{T}, Func{T, T}, Action{T})"/>
    public static T MakeExclusive<T>(ref Shared<T> slot, Func<T, T> copy, Func<T, Task> releaseCopy)
        where T : notnull
    {
        Throw.IfNull(releaseCopy);
        return CopyOnWrite.MakeExclusive(ref slot, copy, value => ReleaseAction.Bind(value, releaseCopy));
    }

    /// <inheritdoc cref="MakeExclusive{T}(ref Shared{T}, Func{T, T}, Action{T})"/>
    /// <param name="slot">The variable that holds the handle.</param>
    /// <param name="copy">Makes an independent copy of the value. If it throws, nothing changes.</param>
    /// <param name="releaseCopy">Releases the copy, if one is made.</param>
    /// <param name="overloadMarker">Leave it out. It keeps an <c>async</c> lambda from being ambiguous.</param>
    public static T MakeExclusive<T>(
        ref Shared<T> slot, Func<T, T> copy, Func<T, ValueTask> releaseCopy, ValueTuple overloadMarker = default)
        where T : notnull
    {
        Throw.IfNull(releaseCopy);
        return CopyOnWrite.MakeExclusive(ref slot, copy, value => ReleaseAction.Bind(value, releaseCopy));
    }
}
