using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>
/// Lets leases keep a value without touching its count. While the gate is open, something keeps the value, and a
/// lease only notes the gate's word in its thread's cell. Closing the gate pays each such lease with a real share.
/// </summary>
/// <remarks>
/// <code>
///   bit 63 ............................ 8   7      6   5 ..... 0
///   id, never used again; 0 while closed    fast   0   heat
/// </code>
/// A lease writes its note and then reads the word; the closer writes the word and then reads the notes. One must
/// see the other, which takes a fence on each side. At a fast gate the lease has none, and the closer makes up for
/// it with a barrier on every processor. That takes microseconds, so a gate goes fast only when it has had enough
/// leases to pay for it. tests/Fences checks this protocol under the runtime's memory model.
/// </remarks>
internal abstract class LeaseGate
{
    /// <summary>Never set in a gate's word, so a note that has it never equals one.</summary>
    public const long NeverEqual = 0x40;

    private const long Fast = 0x80;
    private const long Heat = 0x3F;
    private const long NextId = 0x100;
    private const long IdsAtOnce = 256 * NextId;

    // A thread adds heat for about one lease in 128, so a gate goes fast after some four thousand.
    private const long EnoughHeat = 32;

    private static long s_idsHandedOut;

    [ThreadStatic]
    private static long t_nextId;

    private long _word;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected LeaseGate(bool isOpen) => _word = isOpen ? NewId() : 0;

    /// <summary>The count in which leases are paid.</summary>
    public abstract ControlBlock Block { get; }

    /// <summary>Acquires: a reader that finds a slot's entry closed then finds that it has left the slot.</summary>
    public long Word
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Volatile.Read(ref _word);
    }

    public static bool IsFast(long word) => (word & Fast) != 0;

    public static long IdOf(long word) => word & -NextId;

    /// <summary>Called now and then by a lease that takes a share or a fence.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Warm()
    {
        long word = Word;
        if (!ProcessBarrier.IsReal || IsFast(word))
        {
            return;
        }

        if ((word & Heat) < EnoughHeat)
        {
            Interlocked.CompareExchange(ref _word, word + 1, word);
        }
        else
        {
            GoFast(word);
        }
    }

    /// <summary>Makes an open gate fast, unless its word has changed.</summary>
    protected virtual void GoFast(long word)
    {
        if (IdOf(word) != 0)
        {
            Interlocked.CompareExchange(ref _word, word | Fast, word);
        }
    }

    /// <summary>For the one caller that may open a closed gate.</summary>
    protected void OpenFast() => Interlocked.Exchange(ref _word, NewId() | Fast);

    /// <summary>Closes the gate and pays its leases, unless it is closed. The count must be alive meanwhile.</summary>
    protected bool TryClose()
    {
        long word = Interlocked.Exchange(ref _word, 0);
        if (IdOf(word) == 0)
        {
            return false;
        }

        if (IsFast(word))
        {
            ProcessBarrier.Run();
        }

        ReaderList.Pay(IdOf(word), Block);
        return true;
    }

    /// <summary>The running leases that hold no share. Those that began before this call are sure to show.</summary>
    protected int CountNotes() => IdOf(Word) is not 0 and long id ? ReaderList.CountNotes(id) : 0;

    // Each thread takes ids in batches, to spare a slot's writer an atomic operation.
    private static long NewId()
    {
        long id = t_nextId % IdsAtOnce == 0 ? Interlocked.Add(ref s_idsHandedOut, IdsAtOnce) : t_nextId;
        t_nextId = id + NextId;
        return id;
    }
}
