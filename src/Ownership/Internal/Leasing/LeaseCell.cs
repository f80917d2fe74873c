using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ownership.Internal;

/// <summary>The state of one lease, which its copies share. A thread reuses its cells.</summary>
/// <remarks>
/// The stamp is odd while a lease runs, and a copy is alive only while the stamp is the one that it began with.
/// Only the cell's thread touches the stamp, so that needs no atomic operation.
/// The note is 0 for a lease that holds a share. A slot's reader takes no share, but notes the id of the entry
/// that it reads; a writer that replaces the entry takes a share for the reader and marks the note Paid.
/// </remarks>
internal sealed class LeaseCell
{
    private const long Paid = -1;

    private Words _words;
    private Stack<LeaseCell>? _home;
    private HandleTracker? _tracker;
    private (long Stamp, Spent? How) _lastTracked;

    public long Stamp => _words.Stamp;

    public bool IsFree => (_words.Stamp & 1) == 0;

    /// <summary>Whether the writers of slots look at this cell's note.</summary>
    public bool IsListed { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Begin() => ++_words.Stamp;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(ControlBlock block)
    {
        // The cell is free before the release runs, since that may take leases of its own.
        _words.Stamp++;
        if (_words.NeedsCleanUp)
        {
            CleanUp();
        }

        // A plain read is enough to tell 0 from the rest: only this thread writes to or from 0.
        if (_words.Note == 0 || TakeBackNote())
        {
            block.DropShare();
        }
    }

    /// <summary>
    /// A full fence, pairing with the writer's swap of the entry. Each side writes and then reads the other's
    /// word, so the writer sees the note or the reader sees the new entry. A volatile write would not do, on x64
    /// or Arm64: both let a later read pass it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(long entryId) => Interlocked.Exchange(ref _words.Note, entryId);

    /// <summary>
    /// Clears the note, and tells whether it had been paid with a share. Pairs with <see cref="PayIfNoted"/>:
    /// a writer that finds the note gone comes after the reader's last use of the value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TakeBackNote() => Interlocked.Exchange(ref _words.Note, 0) == Paid;

    /// <summary>Called by a writer that has removed the entry, and still holds the entry's share.</summary>
    public void PayIfNoted(long entryId, ControlBlock block)
    {
        if (Volatile.Read(ref _words.Note) != entryId)
        {
            return;
        }

        // The share comes first, because the reader may drop it as soon as it sees Paid.
        block.AddShareUnchecked();
        if (Interlocked.CompareExchange(ref _words.Note, Paid, entryId) != entryId)
        {
            block.DropShare();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Track(ControlBlock block, Type leaseType)
    {
        _tracker = Tracking.BeginLease(block, leaseType);
        _words.NeedsCleanUp = _tracker is not null;
    }

    public void ReturnAtEnd(Stack<LeaseCell> home)
    {
        _home = home;
        _words.NeedsCleanUp = true;
    }

    public Spent HowEnded(long stamp) => _lastTracked.Stamp == stamp ? _lastTracked.How! : Spent.Disposed;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CleanUp()
    {
        if (_tracker is { } tracker)
        {
            _tracker = null;
            _lastTracked = (Stamp - 1, tracker.Locate(Spent.Disposed));
            tracker.End();
        }

        _home?.Push(this);
        _home = null;
        _words.NeedsCleanUp = false;
    }

    // The garbage collector may move two threads' cells side by side. The padding keeps them on separate cache
    // lines, which are 128 bytes on some Arm64 processors.
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Words
    {
        [FieldOffset(120)]
        public long Stamp;

        [FieldOffset(128)]
        public long Note;

        [FieldOffset(136)]
        public bool NeedsCleanUp;
    }
}
