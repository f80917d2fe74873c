using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>The shares of one value: those taken, less those that handles have given up.</summary>
/// <remarks>
/// <code>
///            bit 63      62 ........................ 1   0
///   taken    not alive   shares taken                    hot: leases may be running that hold no share
///   spent    0           shares that handles gave up     a handle is being spent
/// </code>
/// <para>
/// A share is taken by fetch-and-add, with no loop. On a negative word that fails and is not undone: it would take
/// 2^61 attempts to leave the range. A share that never had a handle is given up by subtracting it again.
/// </para>
/// <para>
/// A handle must be spent once, however many threads try, and marking it would take an atomic operation of its own.
/// So the swap that gives up its share also takes the value's <i>turn</i>, in which the handle is marked by a plain
/// write. The word only rises, so a swap that succeeds proves that no handle was spent since the thread saw its own
/// alive. A turn lasts a few instructions, and only other handles of the value that are being spent wait for it.
/// </para>
/// <para>
/// Whoever finds the two words equal must still swap <c>taken</c> for Dead. A share taken in between defeats the
/// swap and counts as taken before that dispose; so 0 is reported as 1, and nobody sees a count rise from zero.
/// Each side changes its word with a full fence and then reads the other, so the last one out sees that it is.
/// </para>
/// </remarks>
internal struct ShareCount
{
    private const long One = 2;
    private const long Hot = 1;
    private const long Turn = 1;
    private const long Most = (int.MaxValue * One) + Hot;
    private const long Unborn = long.MinValue;
    private const long Dead = long.MinValue / 2;

    private long _taken;
    private long _spent;

    private ShareCount(long taken) => _taken = taken;

    public static ShareCount Single => new(One);

    public static ShareCount NotYetBorn => new(Unborn);

    /// <summary>Acquires, pairing with <see cref="Open"/>.</summary>
    public bool IsAlive => Volatile.Read(ref _taken) >= 0;

    /// <summary>Dead for good, as opposed to alive or not yet born.</summary>
    public bool HasEnded => Volatile.Read(ref _taken) is >= Dead and < 0;

    public bool IsHot => Volatile.Read(ref _taken) is >= 0 and long taken && (taken & Hot) != 0;

    /// <summary>A number that the count had at some moment of the call; 0 only if it is not alive.</summary>
    public int Shares
    {
        get
        {
            for (SpinWait spinner = default; ; spinner.SpinOnce())
            {
                long spent = Volatile.Read(ref _spent);
                long taken = Volatile.Read(ref _taken);
                if (taken < 0 || ((spent & Turn) == 0 && Volatile.Read(ref _spent) == spent))
                {
                    return taken < 0 ? 0 : (int)Math.Max(1, Math.Min((taken - spent) / One, int.MaxValue));
                }
            }
        }
    }

    /// <summary>Fails if the count is not alive. Pairs with <see cref="Open"/>: a share also sees the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd()
    {
        long taken = Interlocked.Add(ref _taken, One);
        return (ulong)taken <= Most || (taken >= 0 && (taken - Volatile.Read(ref _spent) <= Most || Overflow()));
    }

    /// <summary>For a caller that knows the count is alive, and must not fail. There is room above Most.</summary>
    public void AddUnchecked() => Interlocked.Add(ref _taken, One);

    /// <summary>Gives up a share that has no handle. If none is left, the caller must try to end the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drop(out bool isNoneLeft) =>
        isNoneLeft = (Interlocked.Add(ref _taken, -One) | Hot) == (Volatile.Read(ref _spent) | Turn);

    /// <summary>Gives up a handle's share, as <see cref="Drop"/> does, and empties the handle.</summary>
    /// <returns>False if another turn came between, or the handle no longer has <paramref name="held"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySpend(ref object? handle, object held, out bool isNoneLeft)
    {
        isNoneLeft = false;
        if (!TryTakeTurn(ref handle, held, gives: One, out long spent))
        {
            return false;
        }

        handle = null;
        EndTurn(spent + One);
        isNoneLeft = (Volatile.Read(ref _taken) & ~Hot) == spent + One;
        return true;
    }

    /// <summary>A short cut for the only share: ends the count and empties the handle, with no turn.</summary>
    /// <remarks>
    /// If another thread spends the handle meanwhile, the swap succeeds only with no share left at all. That thread
    /// then finds the count ended, so the value is still released once.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySpendLast(ref object? handle, object held)
    {
        long spent = Volatile.Read(ref _spent);
        long alone = spent + One;
        if (_taken != alone || (spent & Turn) != 0 || Volatile.Read(ref handle) != held ||
            Interlocked.CompareExchange(ref _taken, Dead, alone) != alone)
        {
            return false;
        }

        if (handle == held)
        {
            handle = null;
        }

        return true;
    }

    /// <summary>Like <see cref="TrySpend"/>, but the share goes to the caller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPassOn(ref object? handle, object held, object next)
    {
        if (!TryTakeTurn(ref handle, held, gives: 0, out long spent))
        {
            return false;
        }

        // Both words rise, because one that stood still would let a late swap for this handle succeed.
        bool isAlive = Interlocked.Add(ref _taken, One) >= 0;
        if (isAlive)
        {
            handle = next;
        }

        EndTurn(isAlive ? spent + One : spent);
        return isAlive;
    }

    /// <summary>Takes a turn. If the handle has the only share, ends the count and changes the handle.</summary>
    public bool TryEndAlone(ref object? handle, object held, object next, out bool wasAlone)
    {
        wasAlone = false;
        if (!TryTakeTurn(ref handle, held, gives: 0, out long spent))
        {
            return false;
        }

        wasAlone = Interlocked.CompareExchange(ref _taken, Dead, spent + One) == spent + One;
        if (wasAlone)
        {
            // Releases, pairing with every read of the handle: they see what it points at whole.
            Volatile.Write(ref handle, next);
        }

        EndTurn(wasAlone ? spent + One : spent);
        return true;
    }

    /// <summary>
    /// Ends the count if no share is left, unless it is hot. Pairs with every owner's drop: their use of the value
    /// comes before its release.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryEnd(out bool isOnlyHot)
    {
        long spent = Volatile.Read(ref _spent) & ~Turn;
        long taken = Interlocked.CompareExchange(ref _taken, Dead, spent);
        isOnlyHot = taken == spent + Hot;
        return taken == spent;
    }

    /// <summary>For a caller with a share. Fails if the count is hot already, or is busy.</summary>
    public bool TryMakeHot() =>
        Volatile.Read(ref _taken) is var taken && (taken & Hot) == 0 &&
        Interlocked.CompareExchange(ref _taken, taken + Hot, taken) == taken;

    /// <summary>For the one caller that has given a share to each running lease.</summary>
    public void Cool() => Interlocked.Add(ref _taken, -Hot);

    /// <summary>Gives a count that was not yet born its first share, and publishes the value.</summary>
    public void Open() => Interlocked.Exchange(ref _taken, One);

    public void End() => Interlocked.Exchange(ref _taken, Dead);

    // The word is read before the handle, and pairs with EndTurn: every earlier turn's mark is seen.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTakeTurn(ref object? handle, object held, long gives, out long spent)
    {
        spent = Volatile.Read(ref _spent);
        return (spent & Turn) == 0 && Volatile.Read(ref handle) == held &&
            Interlocked.CompareExchange(ref _spent, spent + gives + Turn, spent) == spent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndTurn(long spent) => Volatile.Write(ref _spent, spent);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Overflow()
    {
        Interlocked.Add(ref _taken, -One);
        throw new OverflowException(
            $"A value cannot have more than {int.MaxValue} owners. Some are probably never disposed.");
    }
}
