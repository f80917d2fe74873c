using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>
/// The shares of one value, in one word. Every write is interlocked: a full fence on x64 and on Arm64.
/// </summary>
/// <remarks>
/// <code>
///   bit 63       62        61 ........ 32   31 ........ 0
///   not alive    founder   guest ticket     shares
/// </code>
/// <para>
/// Shares. One is taken by fetch-and-add, with no loop. On a negative word that fails and is not undone: it would
/// take 2^62 attempts to leave the range. Whoever subtracts the last share must still swap the word for Dead. A
/// share taken in between defeats the swap and counts as taken before that dispose; so 0 is reported as 1, and
/// nobody sees a count rise from zero.
/// </para>
/// <para>
/// Seats. A dispose normally takes two atomic operations: one on the handle, so that it happens once, and one
/// here. Two handles at a time keep their "not yet spent" mark in this word instead, and so need only one: the
/// first handle, and a guest, who is whichever clone found the ticket even and made it odd. Neither mark ever
/// comes back, because the ticket only rises; when it runs out, there are no more guests.
/// </para>
/// </remarks>
internal struct ShareCount
{
    /// <summary>
    /// Seats are negative, so that they can double as states of a handle. A guest's is minus its ticket.
    /// </summary>
    public const int FounderSeat = int.MinValue;

    public const int NoSeat = 0;

    private const long Unborn = long.MinValue;
    private const long Dead = long.MinValue / 2;
    private const long Founder = 1L << 62;
    private const long NextTicket = 1L << 32;
    private const long Tickets = Founder - NextTicket;

    // The ticket's top bit says that it has run out, and the shares' top bit that they are at the limit.
    private const long NoGuest = long.MinValue | (1L << 61) | NextTicket | (1L << 31);

    private long _word;

    private ShareCount(long word) => _word = word;

    /// <summary>One share, whose handle has the founder's seat.</summary>
    public static ShareCount Founded => new(Founder + 1);

    public static ShareCount One => new(1);

    public static ShareCount NotYetBorn => new(Unborn);

    public int Shares => Volatile.Read(ref _word) is >= 0 and long word
        ? (int)Math.Max(1, Math.Min((uint)word, int.MaxValue))
        : 0;

    /// <summary>Acquires, pairing with <see cref="Open"/>.</summary>
    public bool IsAlive => Volatile.Read(ref _word) >= 0;

    /// <summary>Dead for good, as opposed to alive or not yet born.</summary>
    public bool HasEnded => Volatile.Read(ref _word) is >= Dead and < 0;

    /// <summary>Whether the result of <see cref="Add"/> is a share within the limit.</summary>
    public static bool IsShare(long word) => (word & (long.MinValue | (1L << 31))) == 0;

    /// <summary>Pairs with <see cref="Open"/>: whoever gets a share also sees the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Add() => Interlocked.Increment(ref _word);

    /// <summary>Takes a share and the guest's seat, if that is free and uncontended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddGuest(out int seat)
    {
        long word = Volatile.Read(ref _word);
        long next = word + NextTicket + 1;
        seat = -TicketOf(next);
        return ((word + 1) & NoGuest) == 0 && Interlocked.CompareExchange(ref _word, next, word) == word;
    }

    /// <summary>
    /// True if that was the last share, and the count has ended. Pairs with every other owner's drop: their use
    /// of the value comes before its release.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Drop()
    {
        long word = Interlocked.Decrement(ref _word);
        return (uint)word == 0 && Interlocked.CompareExchange(ref _word, Dead, word) == word;
    }

    /// <summary>Leaves a seat and drops its share as <see cref="Drop"/> does. May fail spuriously.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLeaveAndDrop(int seat, out bool wasLast)
    {
        long word = Volatile.Read(ref _word);
        wasLast = (uint)word == 1;
        return IsTaken(word, seat) &&
            Interlocked.CompareExchange(ref _word, wasLast ? Dead : Vacated(word, seat) - 1, word) == word;
    }

    /// <summary>Leaves a seat and keeps its share. Of all who try, one succeeds.</summary>
    public bool TryLeave(int seat)
    {
        long word;
        while (IsTaken(word = Volatile.Read(ref _word), seat))
        {
            if (Interlocked.CompareExchange(ref _word, Vacated(word, seat), word) == word)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Ends the count if the caller's share is the only one.</summary>
    public bool TryEndAlone()
    {
        long word;
        while ((uint)(word = Volatile.Read(ref _word)) == 1)
        {
            if (Interlocked.CompareExchange(ref _word, Dead, word) == word)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Gives a count that was not yet born its first share, and publishes the value.</summary>
    public void Open() => Interlocked.Exchange(ref _word, 1);

    public void End() => Interlocked.Exchange(ref _word, Dead);

    private static int TicketOf(long word) => (int)((word & Tickets) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsTaken(long word, int seat) =>
        seat == FounderSeat ? word >= Founder : word >= 0 && TicketOf(word) == -seat;

    private static long Vacated(long word, int seat) => seat == FounderSeat ? word - Founder : word + NextTicket;
}
