using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Ownership.Internal;

namespace Ownership;

/// <summary>One of a value's owners. The value is released when the last of them is disposed.</summary>
/// <remarks>
/// Assignment only gives this owner a second name; <see cref="Clone"/> makes another owner. Every member is
/// thread-safe. Once disposed or moved the handle is spent, and using it throws
/// <see cref="ObjectDisposedException"/>. Owners that form a cycle are never released: make one edge a
/// <see cref="Weak{T}"/>.
/// </remarks>
/// <typeparam name="T">The type of the value.</typeparam>
[DebuggerDisplay("{ToString(),nq}")]
[DebuggerTypeProxy(typeof(HandleDebugView))]
public sealed partial class Shared<T> : IDisposable, IAsyncDisposable, IOwner
    where T : notnull
{
    /// <summary>
    /// Adopts a value, to be released by its own <c>Dispose</c> or <c>DisposeAsync</c> if it has one.
    /// </summary>
    /// <param name="value">The value, which must have no other owner.</param>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The value is known to have an owner already.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Shared(T value)
        : this(value, (ReleaseAction?)null)
    {
    }

    /// <summary>Adopts a value, to be released by an action and by nothing else.</summary>
    /// <param name="value">The value, which must have no other owner.</param>
    /// <param name="release">Runs once, on the thread that gives up the last share.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException">The value is known to have an owner already.</exception>
    public Shared(T value, Action<T> release)
        : this(value, ReleaseAction.Bind(value, release))
    {
    }

    /// <summary>Adopts a value, to be released by an asynchronous action and by nothing else.</summary>
    /// <param name="value">The value, which must have no other owner.</param>
    /// <param name="release">Runs once, when the last share is given up. <see cref="Dispose"/> blocks on it.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException">The value is known to have an owner already.</exception>
    public Shared(T value, Func<T, Task> release)
        : this(value, ReleaseAction.Bind(value, release))
    {
    }

    /// <summary>Adopts a value, to be released by an action such as <c>v => v.DisposeAsync()</c>.</summary>
    /// <param name="value">The value, which must have no other owner.</param>
    /// <param name="release">Runs once, when the value is released. <see cref="Dispose"/> blocks on it.</param>
    /// <param name="overloadMarker">Leave it out. It keeps an <c>async</c> lambda from being ambiguous.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public Shared(T value, Func<T, ValueTask> release, ValueTuple overloadMarker = default)
        : this(value, ReleaseAction.Bind(value, release))
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Shared(T value, ReleaseAction? release)
    {
        Throw.IfNull(value);
        _target = new ControlBlock<T>(ShareCount.Founded, value, release);
        _state = ShareCount.FounderSeat;
        if (Tracking.IsOn || value is ISharedFromThis)
        {
            Announce(value);
        }
    }

    /// <summary>
    /// Lends the value for as long as this handle is alive. Code that may race with this handle's
    /// <see cref="Dispose"/> takes a <see cref="Clone"/> or a <see cref="Lease"/> instead.
    /// </summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public T Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsDirect && DirectBlock.TryRead(out T? value) ? value : ReadValue();
    }

    /// <summary>Whether this handle still holds its share, being neither disposed nor moved.</summary>
    public bool IsAlive => Volatile.Read(ref _state) < State.Disposed;

    /// <summary>
    /// How many owners and leases the value has, or 0 if this handle is spent. Leases of a slot are counted only
    /// once the slot has let go of the value. Other threads may change the count at any moment.
    /// </summary>
    public int UseCount
    {
        get
        {
            while (AliveTarget() is { } target)
            {
                if (target.Block.UseCount is > 0 and int count)
                {
                    return count;
                }
            }

            return 0;
        }
    }

    IOwner? IOwner.Root => AliveTarget()?.Block;

    object? IOwner.BoxedValue => TryRead(out T? value) ? value : null;

    /// <summary>Makes another owner of the value. Within one scope, <see cref="Lease"/> is cheaper.</summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    /// <exception cref="OverflowException">The value has <see cref="int.MaxValue"/> owners.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Shared<T> Clone() => TryCloneDirect() ?? CloneSlowly();

    /// <summary>Like <see cref="Clone"/>, but returns false if this handle is spent.</summary>
    /// <param name="clone">The new owner, or null.</param>
    public bool TryClone([NotNullWhen(true)] out Shared<T>? clone)
    {
        clone = TryCloneDirect() ?? (TryTakeShare() is { } target ? ForShare(target) : null);
        return clone is not null;
    }

    /// <summary>Hands this handle's share to a new handle, and spends this one. The count does not change.</summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Shared<T> Move() => TrySpendDirect(State.Moved) ? ForShare(DirectBlock, ShareCount.NoSeat) : MoveSlowly();

    /// <summary>Makes a weak, which can become an owner for as long as the value has another.</summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Weak<T> ToWeak()
    {
        while (AliveTarget() is { } target)
        {
            if (target.Block.TryObserve() is { } expiry)
            {
                return new Weak<T>(target, expiry);
            }
        }

        throw SpentError();
    }

    /// <summary>Keeps the value alive for one scope, even if this handle is disposed, and allocates nothing.</summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lease<T> Lease() => TryLeaseDirect(out Lease<T> lease) ? lease : LeaseSlowly();

    /// <summary>Like <see cref="Lease"/>, but returns false if this handle is spent.</summary>
    /// <param name="lease">The lease, or a spent one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLease(out Lease<T> lease) => TryLeaseDirect(out lease) || Lease<T>.TryOn(TryTakeShare(), out lease);

    /// <summary>
    /// Gives up this handle's share. If it was the last, releases the value, blocking if that is asynchronous.
    /// Does nothing on a spent handle.
    /// </summary>
    /// <remarks>An exception from the release reaches the caller, and the handle is spent all the same.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (!TryDisposeDirect())
        {
            DisposeSlowly();
        }
    }

    /// <summary>Like <see cref="Dispose"/>, but prefers the value's <c>DisposeAsync</c>, and does not block.</summary>
    public ValueTask DisposeAsync() => TrySpend(State.Disposed, out _)?.Block.DropShareAsync() ?? default;

    /// <summary>
    /// Names the value and its count, or says how the handle was spent. Never throws or calls the value.
    /// </summary>
    public override string ToString() =>
        TryRead(out T? value) && UseCount is > 0 and int count
            ? $"{Names.Of(GetType())}({Names.OfValue(value)}, UseCount = {count})"
            : HowSpent().Describe(GetType());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Announce(T value)
    {
        DirectBlock.Adopt(value);
        TrackIfAsked(movedFrom: null);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T ReadValue() => TryRead(out T? value) ? value : throw SpentError();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Shared<T> CloneSlowly() => ForShare(TakeShare());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Shared<T> MoveSlowly() =>
        ForShare(TrySpend(State.Moved, out HandleTracker? tracker) ?? throw SpentError(), tracker);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Lease<T> LeaseSlowly() => Lease<T>.TryOn(TryTakeShare(), out Lease<T> lease) ? lease : throw SpentError();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DisposeSlowly() => TrySpend(State.Disposed, out _)?.Block.DropShare();
}
