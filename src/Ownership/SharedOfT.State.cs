using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Ownership.Internal;

namespace Ownership;

// The state of one handle. Whoever swaps an alive state for a spent one holds the share, so it is given up once.
//
//   Seated    A negative state: Direct, but with a seat in the count (see ShareCount). Only the thread that
//             vacates the seat may change the state, which it does at once, with a plain write.
//   Direct    _target is the ControlBlock<T>. It stays one, even when spent, so the fast paths need no check.
//   Indirect  _target is any ITarget<T>, perhaps wrapped in a Tracked. It is let go when the handle is spent.
//   Held      A thread is deciding whether it is the sole owner. Others wait; no user code runs meanwhile.
//   Disposed, Moved
//
// A block can end under a handle that looks alive: TryRenewCount is replacing it, or a seated dispose has yet to
// write the state. So readers that find it ended look at the handle again.
public sealed partial class Shared<T>
{
    private object? _target;
    private int _state;

    private Shared(object target, int state)
    {
        _target = target;
        _state = state;
    }

    // Acquires, pairing with the write that ends Held: the block read after it is the current one or a later one.
    private bool IsDirect => Volatile.Read(ref _state) <= State.Direct;

    private ControlBlock<T> DirectBlock => Platform.As<ControlBlock<T>>(_target);

    /// <summary>Makes the handle for a share that the caller has taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Shared<T> ForShare(ControlBlock<T> block, int seat)
    {
        var handle = new Shared<T>(block, seat);
        handle.TrackIfAsked(movedFrom: null);
        return handle;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static Shared<T> ForShare(ITarget<T> target, HandleTracker? movedFrom = null)
    {
        var handle = new Shared<T>(target, target is ControlBlock<T> ? State.Direct : State.Indirect);
        handle.TrackIfAsked(movedFrom);
        return handle;
    }

    /// <summary>Null if this handle is spent.</summary>
    internal ITarget<T>? AliveTarget()
    {
        while (SettledState() < State.Disposed)
        {
            if (Tracked.Unwrap(Volatile.Read(ref _target), out _) is ITarget<T> target)
            {
                return target;
            }
        }

        return null;
    }

    internal ITarget<T> RequireTarget() => AliveTarget() ?? throw SpentError();

    /// <summary>Takes a new share, which the caller must pass on or drop.</summary>
    internal ITarget<T> TakeShare() => TryTakeShare() ?? throw SpentError();

    private ITarget<T>? TryTakeShare()
    {
        while (AliveTarget() is { } target)
        {
            if (target.Block.TryAddShare())
            {
                return target;
            }
        }

        return null;
    }

    // If this handle is disposed between the check and the add, the share counts as taken before that.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryLeaseDirect(out Lease<T> lease)
    {
        // All reads come before the atomic add, which would hold them up. If it succeeds, the value was there.
        LeaseCell cell = ThreadCells.FindFree();
        if (IsDirect)
        {
            ControlBlock<T> block = DirectBlock;
            T value = block.Value;
            if (block.TryAddShare())
            {
                lease = new Lease<T>(cell, block, value);
                return true;
            }
        }

        lease = default;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Shared<T>? TryCloneDirect() =>
        IsDirect && DirectBlock is var block && block.TryAddShare(out int seat) ? ForShare(block, seat) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryDisposeDirect()
    {
        int state = ReadSeat(out ControlBlock block);
        if (state < State.Direct)
        {
            if (!block.TryLeaveSeatAndDrop(state, out bool wasLast))
            {
                return false;
            }

            Volatile.Write(ref _state, State.Disposed);
            if (wasLast)
            {
                block.ReleaseValue();
            }

            return true;
        }

        if (!TrySpendDirect(State.Disposed))
        {
            return false;
        }

        DirectBlock.DropShare();
        return true;
    }

    // The block is valid only if the state is a seat. It is read first, because a seat means nothing in the
    // block that TryRenewCount may put in its place, and a handle never gets a seat again.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadSeat(out ControlBlock block)
    {
        object? target = Volatile.Read(ref _target);
        int state = Volatile.Read(ref _state);
        block = Platform.As<ControlBlock>(state < State.Direct ? target : null);
        return state;
    }

    private bool TryRead([MaybeNullWhen(false)] out T value)
    {
        while (AliveTarget() is { } target)
        {
            if (target.TryRead(out value))
            {
                return true;
            }
        }

        value = default;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySpendDirect(int how) => Interlocked.CompareExchange(ref _state, how, State.Direct) == State.Direct;

    /// <summary>Spends this handle and returns the target of its share, or null if it was spent already.</summary>
    private ITarget<T>? TrySpend(int how, out HandleTracker? tracker)
    {
        tracker = null;
        if (!TryLeaveAlive(how, out int alive))
        {
            return null;
        }

        var target = (ITarget<T>)Tracked.Unwrap(_target, out tracker)!;
        LetGo(alive, how, tracker);
        return target;
    }

    private bool TryLeaveAlive(int next, out int alive)
    {
        SpinWait spinner = default;
        while ((alive = ReadSeat(out ControlBlock block)) < State.Disposed)
        {
            if (alive < State.Direct)
            {
                if (block.TryLeaveSeat(alive))
                {
                    alive = State.Direct;
                    Volatile.Write(ref _state, next);
                    return true;
                }
            }
            else if (alive != State.Held && Interlocked.CompareExchange(ref _state, next, alive) == alive)
            {
                return true;
            }

            spinner.SpinOnce();
        }

        return false;
    }

    private void LetGo(int alive, int how, HandleTracker? tracker)
    {
        if (alive == State.Indirect)
        {
            // Releases, pairing with AliveTarget: whoever sees the target gone sees the state spent.
            Volatile.Write(ref _target, tracker?.Locate(State.ToSpent(how)));
            tracker?.End();
        }
    }

    private int SettledState()
    {
        SpinWait spinner = default;
        int state;
        while ((state = Volatile.Read(ref _state)) == State.Held)
        {
            spinner.SpinOnce();
        }

        return state;
    }

    // Only for a handle that no other thread has seen yet.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TrackIfAsked(HandleTracker? movedFrom)
    {
        if (Tracking.IsOn && Tracking.Begin(this, movedFrom) is { } tracker)
        {
            Attach(tracker);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Attach(HandleTracker tracker)
    {
        TryLeaveAlive(State.Indirect, out _);
        _target = new Tracked(_target, tracker);
    }

    private Spent HowSpent() => Volatile.Read(ref _target) as Spent ?? State.ToSpent(SettledState());

    private ObjectDisposedException SpentError() => HowSpent().ToException(GetType());
}
