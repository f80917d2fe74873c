using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Ownership.Internal;

namespace Ownership;

/// <summary>
/// The only owner of a value. Disposing it releases the value; <see cref="Move"/> hands the value on.
/// </summary>
/// <remarks>
/// Every member is thread-safe. Once disposed or moved the handle is spent, and using it throws
/// <see cref="ObjectDisposedException"/>. Prefer <see cref="Shared{T}"/> when the value has several users and any
/// of them may finish last.
/// </remarks>
/// <typeparam name="T">The type of the value.</typeparam>
[DebuggerDisplay("{ToString(),nq}")]
[DebuggerTypeProxy(typeof(HandleDebugView))]
public sealed class Unique<T> : IDisposable, IAsyncDisposable, IHandle
    where T : notnull
{
    private T? _value;

    // While alive: the custom release; else the value itself, or a stand-in for a struct; perhaps inside a Tracked.
    // It changes once: to null when disposed, which is the cheapest to swap in, or to a Spent.
    private object? _state;

    /// <summary>
    /// Adopts a value, to be released by its own <c>Dispose</c> or <c>DisposeAsync</c> if it has one.
    /// </summary>
    /// <param name="value">The value, which must have no other owner.</param>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Unique(T value)
    {
        Throw.IfNull(value);
        Start(value, release: null, isMove: false, movedFrom: null);
    }

    /// <summary>Adopts a value, to be released by an action and by nothing else.</summary>
    /// <param name="value">The value, which must have no other owner.</param>
    /// <param name="release">Runs once, when the value is released.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public Unique(T value, Action<T> release) =>
        Start(value, ReleaseAction.Bind(value, release), isMove: false, movedFrom: null);

    /// <summary>Adopts a value, to be released by an asynchronous action and by nothing else.</summary>
    /// <param name="value">The value, which must have no other owner.</param>
    /// <param name="release">Runs once, when the value is released. <see cref="Dispose"/> blocks on it.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public Unique(T value, Func<T, Task> release) =>
        Start(value, ReleaseAction.Bind(value, release), isMove: false, movedFrom: null);

    /// <summary>Adopts a value, to be released by an action such as <c>v => v.DisposeAsync()</c>.</summary>
    /// <param name="value">The value, which must have no other owner.</param>
    /// <param name="release">Runs once, when the value is released. <see cref="Dispose"/> blocks on it.</param>
    /// <param name="overloadMarker">Leave it out. It keeps an <c>async</c> lambda from being ambiguous.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public Unique(T value, Func<T, ValueTask> release, ValueTuple overloadMarker = default) =>
        Start(value, ReleaseAction.Bind(value, release), isMove: false, movedFrom: null);

    internal Unique(T value, object? release, bool isMove, HandleTracker? movedFrom) =>
        Start(value, release, isMove, movedFrom);

    /// <summary>Lends the value for as long as this handle is alive.</summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public T Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TryRead(out T? value) ? value : throw SpentError();
    }

    /// <summary>Whether this handle still owns its value, being neither disposed nor moved.</summary>
    public bool IsAlive => Volatile.Read(ref _state) is not (null or Spent);

    int IOwner.UseCount => IsAlive ? 1 : 0;

    IOwner IOwner.Root => this;

    object? IHandle.CustomRelease =>
        Volatile.Read(ref _state) is var state && TryRead(out T? value) ? ReleaseIn(state, value, out _) : null;

    object? IOwner.BoxedValue => TryRead(out T? value) ? value : null;

    /// <summary>Hands the value to a new handle, and spends this one.</summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Unique<T> Move() => MoveInto(Value);

    /// <summary>Like <see cref="Move"/>, but the new handle shows the value as another type.</summary>
    /// <typeparam name="TOut">A class or interface that the value is an instance of.</typeparam>
    /// <exception cref="InvalidCastException">The value is not of that type. This handle stays alive.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Unique<TOut> MoveAs<TOut>()
        where TOut : notnull
    {
        T value = Value;
        return value is TOut cast ? MoveInto(cast) : throw Names.FailedCast(value, typeof(TOut));
    }

    /// <summary>Hands the value and its release action to a first shared owner, and spends this handle.</summary>
    /// <exception cref="InvalidOperationException">
    /// The value derives from <see cref="EnableSharedFromThis{TSelf}"/> and has a count. This handle stays alive.
    /// </exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Shared<T> MoveToShared()
    {
        // The value may refuse the count, so this handle is spent only after it has accepted.
        object? state = Volatile.Read(ref _state);
        T value = Value;
        var block = new ControlBlock<T>(ReleaseIn(state, value, out HandleTracker? tracker), expiry: null);
        block.Adopt(value, isMove: true, tracker);
        if (!TrySpend(Spent.Moved, out _, out _, out _))
        {
            block.Abandon();
            throw SpentError();
        }

        block.Open();
        return Shared<T>.ForShare(block, tracker);
    }

    /// <summary>Spends this handle without releasing the value. The caller now cleans it up.</summary>
    /// <exception cref="InvalidOperationException">
    /// The value was derived from another, and nobody could give up its parent. This handle stays alive.
    /// </exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public T Detach() =>
        ((IHandle)this).CustomRelease is DerivedRelease
            ? throw new InvalidOperationException(
                "A derived value cannot be detached: its parent would never be released. Move the handle instead.")
            : TrySpend(Spent.Moved, out T? value, out _, out _) ? value : throw SpentError();

    /// <summary>Releases the value, blocking if its release is asynchronous. Does nothing on a spent handle.</summary>
    /// <remarks>An exception from the release reaches the caller, and the handle is spent all the same.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (Volatile.Read(ref _state) is not IDisposable resource)
        {
            DisposeSlowly();
        }
        else if (Interlocked.CompareExchange(ref _state, null, resource) == resource)
        {
            _value = default;
            SyncRelease.Run(resource, expiry: null);
        }
    }

    /// <summary>Like <see cref="Dispose"/>, but prefers the value's <c>DisposeAsync</c>, and does not block.</summary>
    public ValueTask DisposeAsync() =>
        TrySpend(Spent.Disposed, out T? value, out object? release, out _)
            ? Release.RunAsync(Release.ResourceOf(value, release))
            : default;

    /// <summary>Names the value, or says how the handle was spent. Never throws, and never calls the value.</summary>
    public override string ToString() =>
        TryRead(out T? value) ? $"{Names.Of(GetType())}({Names.OfValue(value)})" : HowSpent().Describe(GetType());

    ObjectDisposedException IHandle.SpentError() => SpentError();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static object WithoutRelease(T value) => Traits<T>.IsStruct ? Release.OfStruct : value;

    private static object? ReleaseIn(object? state, T value, out HandleTracker? tracker) =>
        Tracked.Unwrap(state, out tracker) is var held && held != WithoutRelease(value) ? held : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(T value, object? release, bool isMove, HandleTracker? movedFrom)
    {
        _value = value;
        _state = release ?? WithoutRelease(value);
        if (Tracking.IsOn)
        {
            Track(release, isMove, movedFrom);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Track(object? release, bool isMove, HandleTracker? movedFrom)
    {
        Tracking.Adopt(_value!, release, this, isMove, movedFrom);
        if (Tracking.Begin(this, movedFrom) is { } tracker)
        {
            _state = new Tracked(_state, tracker);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DisposeSlowly()
    {
        if (TrySpend(Spent.Disposed, out T? value, out object? release, out _))
        {
            Release.Run(Release.ResourceOf(value, release));
        }
    }

    private Unique<TOut> MoveInto<TOut>(TOut value)
        where TOut : notnull =>
        TrySpend(Spent.Moved, out _, out object? release, out HandleTracker? tracker)
            ? new Unique<TOut>(value, release, isMove: true, tracker)
            : throw SpentError();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryRead([MaybeNullWhen(false)] out T value)
    {
        // The value is cleared after the swap in TrySpend, which this pairs with. A cleared reference shows as
        // null; a struct is known to be whole if the handle is alive after it was read.
        value = _value;
        if (Traits<T>.IsStruct)
        {
            Platform.ReadBarrier();
        }

#pragma warning disable CS8762 // A struct is never null, and testing it would box it.
        return (Traits<T>.IsStruct || value is not null) && IsAlive;
#pragma warning restore CS8762
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySpend(
        Spent how, [MaybeNullWhen(false)] out T value, out object? release, out HandleTracker? tracker)
    {
        object? state = Volatile.Read(ref _state);
        Tracked.Unwrap(state, out tracker);
        if (state is null or Spent ||
            Interlocked.CompareExchange(ref _state, tracker?.Locate(how) ?? how, state) != state)
        {
            (value, release) = (default, null);
            return false;
        }

        value = _value!;
        release = ReleaseIn(state, value, out _);
        _value = default;
        tracker?.End();
        return true;
    }

    private Spent HowSpent()
    {
        // Having seen the value cleared, we must see the state that was written before it.
        Platform.ReadBarrier();
        return Volatile.Read(ref _state) as Spent ?? Spent.Disposed;
    }

    private ObjectDisposedException SpentError() => HowSpent().ToException(GetType());
}
