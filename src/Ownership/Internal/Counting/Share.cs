using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>The state of one <see cref="Shared{T}"/>, in one field.</summary>
/// <remarks>
/// <code>
///   alive   an ITarget: mostly the ControlBlock itself, which has the fast paths; or a Tracked around one
///   spent   null if disposed; a Spent if moved, or if an audit knows where
///   either  a TakeOver, for a moment
/// </code>
/// The one thread that swaps the field from alive to spent gets the share, and only then gives it up. So whoever finds
/// the block ended and looks at the handle again finds it changed: the loops here never wait.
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

    public Spent HowSpent => TakeOver.Resolve(ref _state, out _) as Spent ?? Spent.Disposed;

    /// <summary>Only for a handle that no other thread has seen yet.</summary>
    public void Track(HandleTracker tracker) => _state = new Tracked(_state, tracker);

    public bool TryRead([MaybeNullWhen(false)] out T value)
    {
        while (Target is { } alive)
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
        while (Target is { } alive)
        {
            if (alive.Block.TryAddShare())
            {
                return alive;
            }
        }

        return null;
    }

    /// <summary>Disposes the handle, once. The caller gives up a share of the block that it gets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ControlBlock? TryDispose() =>
        Direct is { } block && Interlocked.CompareExchange(ref _state, null, block) == block
            ? block
            : TryDisposeSlowly();

    /// <summary>Hands the share to the caller. Null if the handle is spent.</summary>
    public ITarget<T>? TryMove(out HandleTracker? tracker) => TrySpend(Spent.Moved, out tracker);

    /// <summary>
    /// If this is the only share of a whole value, ends its count, so that no weak or late clone can get in. The
    /// handle is then moved, or with <paramref name="renews"/> has the only share of a new block.
    /// </summary>
    /// <returns>The old target, whose block the caller abandons if it was not renewed; or null.</returns>
    public ITarget<T>? TryTakeOver(bool renews, out HandleTracker? tracker)
    {
        ITarget<T>? alive = Read(out object? held, out tracker);
        if (held is TakeOver || alive is not { IsProjection: false, Block: { MayBeTakenOver: true } block })
        {
            return null;
        }

        block.Cool();
        ControlBlock? renewed = renews ? block.Renew() : null;
        object after = renewed is null ? Spent.Moved : Tracked.Wrap(alive.On(renewed), tracker);
        if (!new TakeOver(block, held!, after).TryRun(ref _state))
        {
            return null;
        }

        if (renewed is null)
        {
            EndTracking(tracker, Spent.Moved);
        }
        else
        {
            block.HandOver(renewed, tracker);
        }

        return alive;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ControlBlock? TryDisposeSlowly() =>
        View is { } view && Interlocked.CompareExchange(ref _state, null, view) == view
            ? view.Block
            : TrySpend(how: null, out _)?.Block;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ITarget<T>? TrySpend(Spent? how, out HandleTracker? tracker)
    {
        while (Read(out object? held, out tracker) is { } alive)
        {
            if ((held is not TakeOver || alive.Block.Count.TryVeto()) &&
                Interlocked.CompareExchange(ref _state, how, held) == held)
            {
                EndTracking(tracker, how ?? Spent.Disposed);
                return alive;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ITarget<T>? Read(out object? held, out HandleTracker? tracker)
    {
        object? state = TakeOver.Resolve(ref _state, out held);
        return Platform.As<ITarget<T>>(Tracked.Unwrap(state is Spent ? null : state, out tracker));
    }

    // After the swap, because finding the place walks the stack.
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
