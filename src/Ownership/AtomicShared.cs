using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Ownership.Internal;

namespace Ownership;

/// <summary>A variable that owns a share of a value, and that many threads may read while others replace it.</summary>
/// <remarks>
/// Readers never block, and a reader that leases does not touch the count. A replaced value is released as soon
/// as its last reader is done, by that reader. A write takes time in proportion to the running threads that have
/// taken a lease.
/// </remarks>
/// <typeparam name="T">The type of the value.</typeparam>
[DebuggerDisplay("{ToString(),nq}")]
[DebuggerTypeProxy(typeof(HandleDebugView))]
public sealed class AtomicShared<T> : IDisposable, IAsyncDisposable, ISlot
    where T : notnull
{
    // Null when empty, and Closed for good. Writers swap it with a full fence, so readers see the entry whole.
    // An entry's gate is closed only after the entry has left the slot.
    private SlotEntry<T>? _entry;

    /// <summary>Makes a slot.</summary>
    /// <param name="initial">The handle to move in, or null for an empty slot.</param>
    /// <exception cref="ObjectDisposedException"><paramref name="initial"/> is spent.</exception>
    public AtomicShared([TakesOwnership] Shared<T>? initial = null) => _entry = SlotEntry<T>.Of(initial?.Move());

    IOwner? ISlot.Handle => Current?.Owner;

    int IOwner.UseCount => Current?.Block.UseCount ?? 0;

    IOwner? IOwner.Root => Current?.Block;

    object? IOwner.BoxedValue => Current is { } entry ? entry.Value : null;

    private SlotEntry<T>? Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Volatile.Read(ref _entry) is { IsClosed: false } entry ? entry : null;
    }

    private bool IsClosed => Volatile.Read(ref _entry) is { IsClosed: true };

    /// <summary>Makes a new owner of the current value. Within one scope, <see cref="Lease"/> is cheaper.</summary>
    /// <returns>The owner, or null if the slot is empty.</returns>
    /// <exception cref="ObjectDisposedException">The slot is disposed.</exception>
    public Shared<T>? Load() => TryLoad(out Shared<T>? shared) || !IsClosed ? shared : throw ClosedError();

    /// <summary>Like <see cref="Load"/>, but returns false if the slot is empty or disposed.</summary>
    /// <param name="shared">The new owner, or null.</param>
    public bool TryLoad([NotNullWhen(true)] out Shared<T>? shared)
    {
        // The entry's handle is spent only after the entry was replaced, so each retry sees a newer one.
        while (Current is { } entry)
        {
            if (entry.Owner.TryClone(out shared))
            {
                return true;
            }
        }

        shared = null;
        return false;
    }

    /// <summary>Runs work on the current value, which is kept until the work has ended.</summary>
    /// <param name="work">Starts on the calling thread. Its failure, or the release's, is the task's.</param>
    /// <exception cref="ArgumentNullException"><paramref name="work"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The slot is empty.</exception>
    /// <exception cref="ObjectDisposedException">The slot is disposed.</exception>
    public Task UseAsync(Func<T, Task> work)
    {
        Throw.IfNull(work);
        return Using.RunAsync(Load() ?? throw NothingToRead(), work);
    }

    /// <typeparam name="TResult">The type of the result, which must not need the value.</typeparam>
    /// <inheritdoc cref="UseAsync(Func{T, Task})"/>
    public Task<TResult> UseAsync<TResult>(Func<T, Task<TResult>> work)
    {
        Throw.IfNull(work);
        return Using.RunAsync(Load() ?? throw NothingToRead(), work);
    }

    /// <summary>Keeps the current value alive for one scope, whatever is stored meanwhile. Allocates nothing.</summary>
    /// <exception cref="InvalidOperationException">The slot is empty.</exception>
    /// <exception cref="ObjectDisposedException">The slot is disposed.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lease<T> Lease() => TryLease(out Lease<T> lease) ? lease : throw NothingToRead();

    /// <summary>Like <see cref="Lease"/>, but returns false if the slot is empty or disposed.</summary>
    /// <param name="lease">The lease, or a spent one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLease(out Lease<T> lease)
    {
        while (Current is { } entry)
        {
            if (LeaseCell.TryBeginByNote(entry) is { } cell)
            {
                lease = new Lease<T>(cell, entry, entry.Value);
                return true;
            }
        }

        lease = default;
        return false;
    }

    /// <summary>Moves a handle into the slot, then gives up the slot's share of the old value.</summary>
    /// <param name="next">The handle to move in, or null to empty the slot.</param>
    /// <exception cref="ObjectDisposedException">
    /// <paramref name="next"/> is spent; or the slot is disposed, and <paramref name="next"/> has been disposed too.
    /// </exception>
    public void Store([TakesOwnership] Shared<T>? next) => Replace(next)?.Dispose();

    /// <summary>
    /// Like <see cref="Store"/>, but returns false if the slot is disposed. Use it where a writer races a shutdown.
    /// </summary>
    /// <param name="next">The handle to move in, or null to empty the slot. It is disposed if it is refused.</param>
    /// <exception cref="ObjectDisposedException"><paramref name="next"/> is spent.</exception>
    public bool TryStore([TakesOwnership] Shared<T>? next)
    {
        bool isStored = TrySwap(SlotEntry<T>.Of(next?.Move()), out Shared<T>? leftOver);
        leftOver?.Dispose();
        return isStored;
    }

    /// <summary>
    /// Like <see cref="Store"/>, but releases asynchronously. It does not wait for the old value's readers.
    /// </summary>
    /// <inheritdoc cref="Store"/>
    public async ValueTask StoreAsync([TakesOwnership] Shared<T>? next)
    {
        if (!await TryStoreAsync(next).ConfigureAwait(false))
        {
            throw ClosedError();
        }
    }

    /// <summary>
    /// Like <see cref="TryStore"/>, but releases the old or the refused value asynchronously. It does not wait for the
    /// old value's readers.
    /// </summary>
    /// <inheritdoc cref="TryStore"/>
    public async ValueTask<bool> TryStoreAsync([TakesOwnership] Shared<T>? next)
    {
        bool isStored = TrySwap(SlotEntry<T>.Of(next?.Move()), out Shared<T>? leftOver);
        if (leftOver is not null)
        {
            await leftOver.DisposeAsync().ConfigureAwait(false);
        }

        return isStored;
    }

    /// <summary>Like <see cref="Store"/>, but hands the slot's share of the old value to the caller.</summary>
    /// <returns>An owner of the old value, or null if the slot was empty.</returns>
    /// <inheritdoc cref="Store"/>
    public Shared<T>? Exchange([TakesOwnership] Shared<T>? next) => Replace(next)?.Move();

    /// <summary>
    /// Stores a clone of <paramref name="next"/>, if the slot holds what <paramref name="expected"/> does.
    /// </summary>
    /// <param name="expected">Borrowed. It matches the same view on the same count; null matches an empty slot.</param>
    /// <param name="next">Borrowed. Null empties the slot.</param>
    /// <returns>Whether the slot matched, and so was changed.</returns>
    /// <exception cref="ObjectDisposedException">The slot is disposed, or an argument is spent.</exception>
    public bool CompareAndStore(Shared<T>? expected, Shared<T>? next)
    {
        ITarget<T>? wanted = expected?.RequireTarget();
        next?.RequireTarget();
        SlotEntry<T>? replacement = null;
        SlotEntry<T>? current;
        while ((current = Current) is null
            ? wanted is null && !IsClosed
            : wanted is not null && current.Matches(wanted))
        {
            replacement ??= SlotEntry<T>.Of(next?.Clone());
            if (Interlocked.CompareExchange(ref _entry, replacement, current) == current)
            {
                current?.Retire().Dispose();
                return true;
            }
        }

        replacement?.Owner.Dispose();
        return IsClosed ? throw ClosedError() : false;
    }

    /// <summary>Gives up the slot's share, and closes the slot. Leases and loaded handles stay valid.</summary>
    public void Dispose() => Close()?.Dispose();

    /// <summary>Like <see cref="Dispose"/>, but prefers the value's <c>DisposeAsync</c>, and does not block.</summary>
    public ValueTask DisposeAsync() => Close()?.DisposeAsync() ?? default;

    /// <summary>Names the value, or says that the slot is empty or disposed. Never throws or calls the value.</summary>
    public override string ToString() =>
        Current is { } entry ? $"{Names.Of(GetType())}({Names.OfValue(entry.Value)})"
        : IsClosed ? Spent.Disposed.Describe(GetType())
        : $"{Names.Of(GetType())}(empty)";

    private Shared<T>? Replace(Shared<T>? next)
    {
        if (TrySwap(SlotEntry<T>.Of(next?.Move()), out Shared<T>? leftOver))
        {
            return leftOver;
        }

        leftOver?.Dispose();
        throw ClosedError();
    }

    private Shared<T>? Close() => TrySwap(SlotEntry<T>.Closed, out Shared<T>? leftOver) ? leftOver : null;

    /// <summary>
    /// Fails if the slot is closed. The share left over is the old entry's, or else the refused one's.
    /// </summary>
    private bool TrySwap(SlotEntry<T>? next, out Shared<T>? leftOver)
    {
        SlotEntry<T>? old;
        while ((old = Volatile.Read(ref _entry)) is not { IsClosed: true })
        {
            if (Interlocked.CompareExchange(ref _entry, next, old) == old)
            {
                leftOver = old?.Retire();
                return true;
            }
        }

        leftOver = next?.Owner;
        return false;
    }

    private InvalidOperationException NothingToRead() =>
        IsClosed ? ClosedError() : new InvalidOperationException(
            $"This {Names.Of(GetType())} is empty. Store a value first, or call TryLease or TryLoad.");

    private ObjectDisposedException ClosedError() => Spent.Disposed.ToException(GetType());
}
