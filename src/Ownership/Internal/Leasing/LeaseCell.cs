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

    private Words _words = new() { NeedsCleanUp = lender is not null };
    private HandleTracker? _tracker;
    private (long Stamp, Spent? How) _lastTracked;

    public long Stamp => _words.Stamp;

    public bool IsFree => (_words.Stamp & 1) == 0;

    /// <summary>Begins a lease on a block, by a note or else by a share. Null if the count is not alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LeaseCell? TryBegin(ControlBlock block)
    {
        LeaseCell cell = ThreadCells.Take();
        long word = block.Word;
        return (LeaseGate.IsFast(word) && cell.TryNoteFast(block, word)) || cell.TryTakeShare(block)
            ? cell
            : cell.GiveUp();
    }

    /// <summary>Begins a lease by a note, with a fence unless the gate is fast. Null if the gate is closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LeaseCell? TryBeginByNote(LeaseGate gate)
    {
        LeaseCell cell = ThreadCells.Take();
        long word = gate.Word;
        return (LeaseGate.IsFast(word) ? cell.TryNoteFast(gate, word) : cell.TryNoteFenced(gate, word))
            ? cell
            : cell.GiveUp();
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryNoteFast(LeaseGate gate, long word)
    {
        Begin(word);
        return gate.Word == word || KeepIfPaid();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryNoteFenced(LeaseGate gate, long word)
    {
        long id = LeaseGate.IdOf(word);
        if (id == 0)
        {
            return false;
        }

        WarmNowAndThen(gate);
        Volatile.Write(ref _words.Note, id | LeaseGate.NeverEqual);
        Interlocked.Exchange(ref _words.Stamp, _words.Stamp + 1);
        return LeaseGate.IdOf(gate.Word) == id || KeepIfPaid();
    }

    // Like EndSlowly, it is left to the JIT to inline where it is the common case.
    private bool TryTakeShare(ControlBlock block)
    {
        if (!block.TryAddShare())
        {
            return false;
        }

        Begin(HoldsShare);
        WarmNowAndThen(block);
        return true;
    }

    // Both release, so that a closer never takes one lease's note with another's stamp.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(long note)
    {
        Volatile.Write(ref _words.Note, note);
        Volatile.Write(ref _words.Stamp, _words.Stamp + 1);
    }

    // One lease in 128, by a hash, so that a loop over several values cannot always skip the same one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WarmNowAndThen(LeaseGate gate)
    {
        if (((uint)_words.Stamp + 1) * 2654435761u < uint.MaxValue / 128)
        {
            gate.Warm();
        }
    }

    // A note that came too late may have been paid all the same. The lease then has a share of a value that was
    // there when it began, and keeps it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool KeepIfPaid()
    {
        bool isPaid = Settle(Stamp);
        if (isPaid)
        {
            Volatile.Write(ref _words.Note, HoldsShare);
        }
        else
        {
            Volatile.Write(ref _words.Stamp, Stamp + 1);
        }

        return isPaid;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private LeaseCell? GiveUp()
    {
        lender?.TakeBack(this);
        return null;
    }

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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Settle(long stamp) => Interlocked.Exchange(ref _words.Claim, stamp + 1) == stamp;

    /// <summary>The stamp of the running lease if it has this note, else 0.</summary>
    private long RunningStamp(long id)
    {
        // The stamp is read again, because the note could be the next lease's.
        long stamp = Volatile.Read(ref _words.Stamp);
        return (stamp & 1) != 0 && LeaseGate.IdOf(Volatile.Read(ref _words.Note)) == id &&
            Volatile.Read(ref _words.Stamp) == stamp ? stamp : 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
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
        public bool NeedsCleanUp;
    }
}
