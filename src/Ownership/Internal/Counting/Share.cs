using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>The state of one <see cref="Shared{T}"/>, in one field.</summary>
/// <remarks>
/// <code>
///   alive   an ITarget: mostly the ControlBlock itself, which has the fast paths; or a Tracked around one
///   spent   null if disposed; a Spent if moved, or if an audit knows where
/// </code>
/// The field leaves an alive state only through its block's <see cref="ShareCount"/>, so that happens once. A
/// block can end a moment before its last handle shows it, so whoever finds it ended looks at the handle again.
/// </remarks>
internal struct Share<T>(ITarget<T> target)
    where T : notnull
{
    private object? _state = target;

    /// <summary>The block, if the handle is alive and points straight at it.</summary>
    public ControlBlock<T>? Direct
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Volatile.Read(ref _state) as ControlBlock<T>;
    }

    /// <summary>The view, if the handle is alive and points straight at one, as a slice does.</summary>
    public ViewTarget<T>? View
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Volatile.Read(ref _state) as ViewTarget<T>;
    }

    /// <summary>Null if the handle is spent.</summary>
    public ITarget<T>? Target => Read(out _, out _);

    public Spent HowSpent => Volatile.Read(ref _state) as Spent ?? Spent.Disposed;

    /// <summary>Only for a handle that no other thread has seen yet.</summary>
    public void Track(HandleTracker tracker) => _state = new Tracked(_state, tracker);

    public bool TryRead([MaybeNullWhen(false)] out T value)
    {
        for (SpinWait spinner = default; Target is { } alive; spinner.SpinOnce())
        {
            if (alive.TryRead(out value))
            {
                return true;
            }
        }

        value = default;
        return false;
    }

    /// <summary>Takes another share. If the handle is disposed meanwhile, the share counts as taken before.</summary>
    public ITarget<T>? TryAddShare()
    {
        for (SpinWait spinner = default; Target is { } alive; spinner.SpinOnce())
        {
            if (alive.Block.Count.TryAdd())
            {
                return alive;
            }
        }

        return null;
    }

    /// <summary>Gives up the share, once. Returns the block if that ended it, for the caller to release.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ControlBlock? Spend()
    {
        if (Direct is { } block)
        {
            if (block.Count.TrySpendLast(ref _state, block))
            {
                return block;
            }

            if (block.Count.TrySpend(ref _state, block, out bool isNoneLeft))
            {
                return isNoneLeft && block.TryEndCount() ? block : null;
            }
        }

        return SpendSlowly();
    }

    /// <summary>Hands the share to the caller. Null if the handle is spent.</summary>
    public ITarget<T>? TryPassOn(out HandleTracker? tracker)
    {
        for (SpinWait spinner = default; Read(out object held, out tracker) is { } alive; spinner.SpinOnce())
        {
            if (alive.Block.Count.TryPassOn(ref _state, held, Spent.Moved))
            {
                EndTracking(tracker, Spent.Moved);
                return alive;
            }
        }

        return null;
    }

    /// <summary>
    /// If this is the only share of a whole value, ends its count, so that no weak or late clone can get in. The
    /// handle is then moved, or with <paramref name="renews"/> has the only share of a new block.
    /// </summary>
    /// <returns>The old target, whose block the caller must abandon; or null, with nothing changed.</returns>
    public ITarget<T>? TryEndAlone(bool renews, out ControlBlock? renewed, out HandleTracker? tracker)
    {
        renewed = null;
        for (SpinWait spinner = default; Read(out object held, out tracker) is { } alive; spinner.SpinOnce())
        {
            if (alive.IsProjection || !alive.Block.TryPrepareTakeOver())
            {
                break;
            }

            object next = Spent.Moved;
            if (renews)
            {
                next = alive.On(renewed = alive.Block.Renew());
                next = tracker is null ? next : new Tracked(next, tracker);
            }

            if (alive.Block.Count.TryEndAlone(ref _state, held, next, out bool wasAlone))
            {
                EndTracking(wasAlone && !renews ? tracker : null, Spent.Moved);
                return wasAlone ? alive : null;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ControlBlock? SpendSlowly()
    {
        for (SpinWait spinner = default; Read(out object held, out var tracker) is { } alive; spinner.SpinOnce())
        {
            ControlBlock block = alive.Block;
            if (block.Count.TrySpend(ref _state, held, out bool isNoneLeft))
            {
                EndTracking(tracker, Spent.Disposed);
                return isNoneLeft && block.TryEndCount() ? block : null;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ITarget<T>? Read(out object held, out HandleTracker? tracker)
    {
        held = Volatile.Read(ref _state)!;
        return Platform.As<ITarget<T>>(Tracked.Unwrap(held is Spent ? null : held, out tracker));
    }

    // After the turn, because finding the place walks the stack.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndTracking(HandleTracker? tracker, Spent how)
    {
        if (tracker is not null)
        {
            Volatile.Write(ref _state, tracker.Locate(how));
            tracker.End();
        }
    }
}
