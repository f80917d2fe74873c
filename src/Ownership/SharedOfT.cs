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
public sealed class Shared<T> : IDisposable, IAsyncDisposable, IHandle
    where T : notnull
{
    private Share<T> _share;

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
        var block = new ControlBlock<T>(value, release, expiry: null);
        _share = new(block);
        if (ControlBlock<T>.NeedsAdopting(value))
        {
            block.Adopt(value);
            Track(movedFrom: null);
        }
    }

    private Shared(Share<T> share) => _share = share;

    /// <summary>
    /// Lends the value for as long as this handle is alive. Code that may race with this handle's
    /// <see cref="Dispose"/> takes a <see cref="Clone"/> or a <see cref="Lease"/> instead.
    /// </summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public T Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _share.Direct is { } block && block.TryRead(out T? value) ? value
            : _share.View is { } view ? view.Value
            : ReadValue();
    }

    /// <summary>Whether this handle still holds its share, being neither disposed nor moved.</summary>
    public bool IsAlive => _share.Target is not null;

    /// <summary>
    /// How many owners and leases the value has, or 0 if this handle is spent. Leases of a slot are counted only
    /// once the slot has let go of the value. Other threads may change the count at any moment.
    /// </summary>
    public int UseCount
    {
        get
        {
            while (_share.Target is { } target)
            {
                if (target.Block.UseCount is > 0 and int count)
                {
                    return count;
                }
            }

            return 0;
        }
    }

    IOwner? IOwner.Root => _share.Target?.Block;

    object? IHandle.CustomRelease => _share.Target?.Block.CustomRelease;

    object? IOwner.BoxedValue => _share.TryRead(out T? value) ? value : null;

    /// <summary>Makes another owner of the value. Within one scope, <see cref="Lease"/> is cheaper.</summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    /// <exception cref="OverflowException">The value has <see cref="int.MaxValue"/> owners.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Shared<T> Clone() =>
        _share.Direct is { } block && block.Count.TryAdd() ? ForShare(block) : CloneSlowly() ?? throw SpentError();

    /// <summary>Like <see cref="Clone"/>, but returns false if this handle is spent.</summary>
    /// <param name="clone">The new owner, or null.</param>
    public bool TryClone([NotNullWhen(true)] out Shared<T>? clone)
    {
        clone = _share.Direct is { } block && block.Count.TryAdd() ? ForShare(block) : CloneSlowly();
        return clone is not null;
    }

    /// <summary>Hands this handle's share to a new handle, and spends this one. The count does not change.</summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Shared<T> Move() => ForShare(_share.TryMove(out HandleTracker? tracker) ?? throw SpentError(), tracker);

    /// <summary>Makes a weak, which can become an owner for as long as the value has another.</summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Weak<T> ToWeak()
    {
        while (_share.Target is { } target)
        {
            if (target.Block.TryObserve() is { } expiry)
            {
                return new Weak<T>(target, expiry);
            }
        }

        throw SpentError();
    }

    /// <summary>Like <see cref="Clone"/>, but the new owner shows the value as another type.</summary>
    /// <typeparam name="TOut">A class or interface that the value is an instance of.</typeparam>
    /// <exception cref="InvalidCastException">The value is not of that type. The count does not change.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Shared<TOut> CloneAs<TOut>()
        where TOut : notnull =>
        TryCloneAs(out Shared<TOut>? clone) ? clone : throw Names.FailedCast(Value, typeof(TOut));

    /// <summary>Like <see cref="CloneAs"/>, but returns false if the cast fails or this handle is spent.</summary>
    /// <typeparam name="TOut">The type to test the value for.</typeparam>
    /// <param name="clone">The new owner, or null.</param>
    public bool TryCloneAs<TOut>([NotNullWhen(true)] out Shared<TOut>? clone)
        where TOut : notnull
    {
        clone = null;
        if (!_share.TryRead(out T? value) || value is not TOut cast || _share.TryAddShare() is not { } target)
        {
            return false;
        }

        clone = Shared<TOut>.ForShare(CastTarget<TOut>.Of(target, cast));
        return true;
    }

    /// <summary>
    /// Makes another owner of the whole value that shows only a part. The part is never released itself.
    /// </summary>
    /// <typeparam name="TView">The type of the part.</typeparam>
    /// <param name="select">Picks the part, once. If it throws, the count does not change.</param>
    /// <exception cref="ArgumentNullException"><paramref name="select"/> is null.</exception>
    /// <exception cref="InvalidOperationException"><paramref name="select"/> returned null.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Shared<TView> Project<TView>(Func<T, TView> select)
        where TView : notnull
    {
        Throw.IfNull(select);

        // The share comes first, so that the selector never sees a released value.
        ITarget<T> target = TakeShare();
        TView view;
        try
        {
            view = Throw.IfReturnedNull(select(target.Value), nameof(select));
        }
        catch
        {
            target.Block.DropShare();
            throw;
        }

        return Shared<TView>.ForShare(new ViewTarget<TView>(target.Block, view, isProjection: true));
    }

    /// <summary>Whether two handles own the same whole, whichever type or part each of them shows.</summary>
    /// <typeparam name="TOther">The type that the other handle shows.</typeparam>
    /// <param name="other">The handle to compare with.</param>
    /// <exception cref="ArgumentNullException"><paramref name="other"/> is null.</exception>
    /// <exception cref="ObjectDisposedException">Either handle is spent.</exception>
    public bool SharesOwnerWith<TOther>(Shared<TOther> other)
        where TOther : notnull
    {
        Throw.IfNull(other);
        return RequireTarget().Block == other.RequireTarget().Block;
    }

    /// <summary>Like <see cref="Move"/>, but the new handle shows the value as another type.</summary>
    /// <typeparam name="TOut">A class or interface that the value is an instance of.</typeparam>
    /// <exception cref="InvalidCastException">The value is not of that type. This handle stays alive.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Shared<TOut> MoveAs<TOut>()
        where TOut : notnull
    {
        T value = Value;
        TOut cast = value is TOut fits ? fits : throw Names.FailedCast(value, typeof(TOut));
        ITarget<T> target = _share.TryMove(out HandleTracker? tracker) ?? throw SpentError();
        return Shared<TOut>.ForShare(CastTarget<TOut>.Of(target, cast), tracker);
    }

    /// <summary>
    /// Makes a new value that needs this one, such as a reader on a connection. The child has a count of its own and
    /// keeps a share of this value, which it gives up after its own release.
    /// </summary>
    /// <typeparam name="TChild">The type of the child.</typeparam>
    /// <param name="create">Makes the child, once. If it throws, the count does not change.</param>
    /// <exception cref="ArgumentNullException"><paramref name="create"/> is null.</exception>
    /// <exception cref="InvalidOperationException"><paramref name="create"/> returned null or the parent.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Shared<TChild> Derive<TChild>(Func<T, TChild> create)
        where TChild : notnull => Derivation.Create(this, create, bindRelease: null);

    /// <summary>
    /// Makes a new value that needs this one and is released by an action, such as a native handle in its context.
    /// The child keeps a share of this value, which it gives up after the action has run.
    /// </summary>
    /// <typeparam name="TChild">The type of the child.</typeparam>
    /// <param name="create">Makes the child, once. If it throws, the count does not change.</param>
    /// <param name="release">Releases the child, in place of its own <c>Dispose</c> or <c>DisposeAsync</c>.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException"><paramref name="create"/> returned null or the parent.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Shared<TChild> Derive<TChild>(Func<T, TChild> create, Action<TChild> release)
        where TChild : notnull
    {
        Throw.IfNull(release);
        return Derivation.Create(this, create, child => ReleaseAction.Bind(child, release));
    }

    /// <inheritdoc cref="Derive{TChild}(Func{T, TChild}, Action{TChild})"/>
    public Shared<TChild> Derive<TChild>(Func<T, TChild> create, Func<TChild, Task> release)
        where TChild : notnull
    {
        Throw.IfNull(release);
        return Derivation.Create(this, create, child => ReleaseAction.Bind(child, release));
    }

    /// <inheritdoc cref="Derive{TChild}(Func{T, TChild}, Action{TChild})"/>
    /// <param name="create">Makes the child, once. If it throws, the count does not change.</param>
    /// <param name="release">Releases the child, in place of its own <c>Dispose</c> or <c>DisposeAsync</c>.</param>
    /// <param name="overloadMarker">Leave it out. It keeps an <c>async</c> lambda from being ambiguous.</param>
    public Shared<TChild> Derive<TChild>(
        Func<T, TChild> create, Func<TChild, ValueTask> release, ValueTuple overloadMarker = default)
        where TChild : notnull
    {
        Throw.IfNull(release);
        return Derivation.Create(this, create, child => ReleaseAction.Bind(child, release));
    }

    /// <summary>
    /// Makes a new value that needs this one and takes time to make, such as a reader on a command. The share that
    /// the child keeps is taken at once, so this handle may be disposed meanwhile.
    /// </summary>
    /// <typeparam name="TChild">The type of the child.</typeparam>
    /// <param name="create">
    /// Starts on the calling thread. If it fails, or gives null or the parent, the task fails and keeps no share.
    /// </param>
    /// <returns>The child's first owner.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="create"/> is null.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Task<Shared<TChild>> DeriveAsync<TChild>(Func<T, Task<TChild>> create)
        where TChild : notnull => Derivation.CreateAsync(this, create);

    /// <summary>
    /// Runs work under a share of its own, which is taken at once and given up when the work has ended. This handle
    /// may be disposed meanwhile, and the task need not be awaited.
    /// </summary>
    /// <param name="work">Starts on the calling thread. Its failure, or the release's, is the task's.</param>
    /// <exception cref="ArgumentNullException"><paramref name="work"/> is null.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Task UseAsync(Func<T, Task> work)
    {
        Throw.IfNull(work);
        return Using.RunAsync(Clone(), work);
    }

    /// <typeparam name="TResult">The type of the result, which must not need the value.</typeparam>
    /// <inheritdoc cref="UseAsync(Func{T, Task})"/>
    public Task<TResult> UseAsync<TResult>(Func<T, Task<TResult>> work)
    {
        Throw.IfNull(work);
        return Using.RunAsync(Clone(), work);
    }

    /// <summary>
    /// If this is the value's only owner, hands the value and its release action to a <see cref="Unique{T}"/>,
    /// spends this handle, and expires all weaks.
    /// </summary>
    /// <param name="unique">The new owner, or null.</param>
    /// <returns>
    /// False, with nothing changed, if there is another owner or a lease, or if this handle is spent, is a
    /// projection, or holds a cached value.
    /// </returns>
    public bool TryMoveToUnique([NotNullWhen(true)] out Unique<T>? unique)
    {
        unique = null;
        if (_share.TryTakeOver(renews: false, out HandleTracker? tracker) is { } target)
        {
            unique = new Unique<T>(target.Value, target.Block.CustomRelease, isMove: true, tracker);
            target.Block.Abandon();
        }

        return unique is not null;
    }

    /// <summary>Keeps the value alive for one scope, even if this handle is disposed, and allocates nothing.</summary>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lease<T> Lease() => TryLease(out Lease<T> lease) ? lease : throw SpentError();

    /// <summary>Like <see cref="Lease"/>, but returns false if this handle is spent.</summary>
    /// <param name="lease">The lease, or a spent one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLease(out Lease<T> lease)
    {
        if (_share.Direct is { } block && LeaseCell.TryBegin(block) is { } cell)
        {
            lease = new Lease<T>(cell, block, block.Value);
            return true;
        }

        var (target, viewCell) = BeginLeaseSlowly();
        lease = viewCell is null ? default : new Lease<T>(viewCell, target!.Block, target.Value);
        return viewCell is not null;
    }

    /// <summary>
    /// Gives up this handle's share. If it was the last, releases the value, blocking if that is asynchronous.
    /// Does nothing on a spent handle.
    /// </summary>
    /// <remarks>An exception from the release reaches the caller, and the handle is spent all the same.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose() => _share.TryDispose()?.DropShare();

    /// <summary>Like <see cref="Dispose"/>, but prefers the value's <c>DisposeAsync</c>, and does not block.</summary>
    public ValueTask DisposeAsync() => _share.TryDispose()?.DropShareAsync() ?? default;

    /// <summary>
    /// Names the value and its count, or says how the handle was spent. Never throws or calls the value.
    /// </summary>
    public override string ToString() =>
        _share.TryRead(out T? value) && UseCount is > 0 and int count
            ? $"{Names.Of(GetType())}({Names.OfValue(value)}, UseCount = {count})"
            : _share.HowSpent.Describe(GetType());

    ObjectDisposedException IHandle.SpentError() => SpentError();

    /// <summary>Makes the handle for a share that the caller has taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Shared<T> ForShare(ITarget<T> target, HandleTracker? movedFrom = null)
    {
        var handle = new Shared<T>(new Share<T>(target));
        if (Tracking.IsOn)
        {
            handle.Track(movedFrom);
        }

        return handle;
    }

    /// <summary>Null if this handle is spent.</summary>
    internal ITarget<T>? AliveTarget() => _share.Target;

    internal ITarget<T> RequireTarget() => _share.Target ?? throw SpentError();

    /// <summary>Takes a new share, which the caller must pass on or drop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ITarget<T> TakeShare() =>
        _share.Direct is { } block && block.Count.TryAdd() ? block : _share.TryAddShare() ?? throw SpentError();

    /// <summary>If this is the only owner, gives the value a new count that no weak knows of.</summary>
    internal bool TryRenewCount() => _share.TryTakeOver(renews: true, out _) is not null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Track(HandleTracker? movedFrom)
    {
        if (Tracking.IsOn && Tracking.Begin(this, movedFrom) is { } tracker)
        {
            _share.Track(tracker);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T ReadValue() => _share.TryRead(out T? value) ? value : throw SpentError();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Shared<T>? CloneSlowly() => _share.TryAddShare() is { } target ? ForShare(target) : null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (ITarget<T>? Target, LeaseCell? Cell) BeginLeaseSlowly()
    {
        while (_share.Target is { } target)
        {
            if (LeaseCell.TryBegin(target.Block) is { } cell)
            {
                return (target, cell);
            }
        }

        return default;
    }

    private ObjectDisposedException SpentError() => _share.HowSpent.ToException(GetType());
}
