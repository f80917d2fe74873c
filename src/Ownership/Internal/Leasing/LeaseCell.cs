using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ownership.Internal;

/// <summary>The state of one lease, which its copies share. A thread reuses its cells.</summary>
/// <remarks>
/// <para>
/// The <i>stamp</i> is odd while a lease runs, and a copy is alive only while the stamp is the one that it began
/// with. The <i>note</i> names the <see cref="LeaseGate"/> that keeps the value, or none if the lease holds a share.
/// Only the cell's thread writes these two. It relies on the JIT to keep volatile accesses in program order.
/// </para>
/// <para>
/// The <i>claim</i> settles whether a closer paid a lease. It only rises: the closer swaps in the lease's stamp, the
/// lease one more than that, and whoever is first has decided.
/// </para>
/// </remarks>
internal sealed class LeaseCell(ThreadCells? lender = null)
{
    private const long HoldsShare = LeaseGate.NeverEqual;

    private Words _words = new() { UntilWarming = 128, NeedsCleanUp = lender is not null };
    private HandleTracker? _tracker;
    private (long Stamp, Spent? How) _lastTracked;

    public long Stamp => _words.Stamp;

    public bool IsFree => (_words.Stamp & 1) == 0;

    /// <summary>Begins a lease on a block, by a note or else by a share. Null if the count is not alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LeaseCell? TryBegin(ControlBlock block) => TryBeginFast(block) ?? TryBeginWithShare(block);

    /// <summary>Begins a lease with no atomic operation. Null if the gate is not fast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LeaseCell? TryBeginFast(LeaseGate gate)
    {
        long word = gate.Word;
        if (!LeaseGate.IsFast(word))
        {
            return null;
        }

        LeaseCell cell = ThreadCells.Take();
        cell.Begin(word);
        return gate.Word == word || cell.Confirm(gate) ? cell : null;
    }

    /// <summary>Begins a lease by a note and a fence. Null if the gate is closed.</summary>
    public static LeaseCell? TryBeginFenced(LeaseGate gate)
    {
        long id = LeaseGate.IdOf(gate.Word);
        if (id == 0)
        {
            return null;
        }

        LeaseCell cell = ThreadCells.Take();
        cell.Begin(id | LeaseGate.NeverEqual);
        cell.WarmNowAndThen(gate);
        return cell.Confirm(gate) ? cell : null;
    }

    /// <summary>A gate that is still as the fast note has it will be closed only after the new stamp shows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(LeaseGate gate, long stamp)
    {
        // Releases, pairing with RunningStamp: a closer that finds the lease over comes after its use of the value.
        Volatile.Write(ref _words.Stamp, stamp + 1);
        if (gate.Word != _words.Note || _words.NeedsCleanUp)
        {
            EndSlowly(gate, stamp);
        }
    }

    public bool HasNoteOf(long id) => RunningStamp(id) != 0;

    /// <summary>Called by the closer of a gate, which keeps the count alive meanwhile.</summary>
    public void PayIfNoted(long id, ControlBlock block)
    {
        long stamp = RunningStamp(id);
        long claim = stamp == 0 ? long.MaxValue : Volatile.Read(ref _words.Claim);
        if (claim > stamp)
        {
            return;
        }

        // The share comes first, because the lease may drop it as soon as it sees the claim.
        block.AddShareUnchecked();
        if (Interlocked.CompareExchange(ref _words.Claim, stamp, claim) != claim)
        {
            block.Count.Drop(out _);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Track(LeaseGate gate, Type leaseType)
    {
        _tracker = Tracking.BeginLease(gate.Block, leaseType);
        _words.NeedsCleanUp |= _tracker is not null;
    }

    public Spent HowEnded(long stamp) => _lastTracked.Stamp == stamp ? _lastTracked.How! : Spent.Disposed;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LeaseCell? TryBeginWithShare(ControlBlock block)
    {
        if (!block.TryAddShare())
        {
            return null;
        }

        LeaseCell cell = ThreadCells.Take();
        cell.Begin(HoldsShare);
        cell.WarmNowAndThen(block);
        return cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(long note)
    {
        Volatile.Write(ref _words.Note, note);
        Volatile.Write(ref _words.Stamp, _words.Stamp + 1);
    }

    // The gaps vary, so that a loop over several values cannot always skip the same one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WarmNowAndThen(LeaseGate gate)
    {
        if (--_words.UntilWarming == 0)
        {
            _words.UntilWarming = 64 + (int)(((uint)_words.Stamp * 2654435761u) >> 25);
            gate.Warm();
        }
    }

    // A note that came too late may have been paid all the same. The lease then has a share of a value that was
    // there when it began, and keeps it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Confirm(LeaseGate gate)
    {
        Interlocked.MemoryBarrier();
        return LeaseGate.IdOf(gate.Word) == LeaseGate.IdOf(_words.Note) || KeepIfPaid();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool KeepIfPaid()
    {
        if (Settle(Stamp))
        {
            Volatile.Write(ref _words.Note, HoldsShare);
            return true;
        }

        Volatile.Write(ref _words.Stamp, Stamp + 1);
        lender?.TakeBack(this);
        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EndSlowly(LeaseGate gate, long stamp)
    {
        long note = _words.Note;
        bool hasShare = note == HoldsShare || (gate.Word != note && Settle(stamp));

        // The cell is free before the release runs, since that may take leases of its own.
        if (_words.NeedsCleanUp)
        {
            CleanUp(stamp);
        }

        if (hasShare)
        {
            gate.Block.DropShare();
        }
    }

    /// <summary>Whether the lease was paid. From now on it cannot be.</summary>
    private bool Settle(long stamp) => Interlocked.Exchange(ref _words.Claim, stamp + 1) == stamp;

    /// <summary>The stamp of the running lease if it has this note, else 0.</summary>
    private long RunningStamp(long id)
    {
        // The stamp is read again, because the note could be the next lease's.
        long stamp = Volatile.Read(ref _words.Stamp);
        return (stamp & 1) != 0 && LeaseGate.IdOf(Volatile.Read(ref _words.Note)) == id &&
            Volatile.Read(ref _words.Stamp) == stamp ? stamp : 0;
    }

    private void CleanUp(long stamp)
    {
        if (_tracker is { } tracker)
        {
            _tracker = null;
            _lastTracked = (stamp, tracker.Locate(Spent.Disposed));
            tracker.End();
        }

        _words.NeedsCleanUp = lender is not null;
        lender?.TakeBack(this);
    }

    // The garbage collector may move two threads' cells side by side. The padding keeps them on separate cache
    // lines, which are 128 bytes on some Arm64 processors.
    [StructLayout(LayoutKind.Explicit, Size = 272)]
    private struct Words
    {
        [FieldOffset(120)]
        public long Stamp;

        [FieldOffset(128)]
        public long Note;

        [FieldOffset(136)]
        public long Claim;

        [FieldOffset(144)]
        public int UntilWarming;

        [FieldOffset(148)]
        public bool NeedsCleanUp;
    }
}
