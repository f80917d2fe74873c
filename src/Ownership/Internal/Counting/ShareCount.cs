using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>The shares of one value, in one word.</summary>
/// <remarks>
/// <code>
///   -1          not yet born: the value is still being made
///   2 x shares  alive; plus 1 while it is hot, when leases may be running that hold no share
///    0          ended, for good
/// </code>
/// <para>
/// A share is given up by one subtraction, and the one thread that makes the word 0 releases the value. A share is
/// taken by compare-and-swap, so that a word of 0 never rises. That swap is repeated only if another thread's has
/// succeeded, so a thread that is suspended holds up nobody.
/// </para>
/// <para>
/// Every change is a full fence. So each owner's use of the value comes before its <see cref="Drop"/>, and thus
/// before the release; and whoever gets a share sees the value that <see cref="Open"/> published.
/// </para>
/// </remarks>
internal struct ShareCount
{
    private const long Unborn = -1;
    private const long Ended = 0;
    private const long Hot = 1;
    private const long One = 2;
    private const long Most = int.MaxValue * One;

    private long _word;

    private ShareCount(long word) => _word = word;

    public static ShareCount Single => new(One);

    public static ShareCount NotYetBorn => new(Unborn);

    public bool IsAlive => Volatile.Read(ref _word) > Ended;

    public bool HasEnded => Volatile.Read(ref _word) == Ended;

    /// <summary>0 only if it is not alive. The last owner counts until it has cooled the count.</summary>
    public long Shares => Volatile.Read(ref _word) is > Ended and long word ? Math.Max(word / One, 1) : 0;

    /// <summary>Fails if the count is not alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd()
    {
        long word = Volatile.Read(ref _word);
        while (word is > Ended and < Most)
        {
            long seen = Interlocked.CompareExchange(ref _word, word + One, word);
            if (seen == word)
            {
                return true;
            }

            word = seen;
        }

        return word > Ended && Overflow();
    }

    /// <summary>For a caller that keeps the count alive, and must not fail. There is room above Most.</summary>
    public void AddUnchecked() => Interlocked.Add(ref _word, One);

    /// <summary>Gives up a share. If that was the last, the count has ended unless it is hot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Drop(out bool isHot)
    {
        long word = Interlocked.Add(ref _word, -One);
        isHot = (word & Hot) != 0;
        return word < One;
    }

    /// <summary>Ends the count if the caller's share is all that it has.</summary>
    public bool TryEndAlone() => Interlocked.CompareExchange(ref _word, Ended, One) == One;

    /// <summary>For a caller with a share. Fails if the count is hot already, or is busy.</summary>
    public bool TryMakeHot() =>
        Volatile.Read(ref _word) is var word && (word & Hot) == 0 &&
        Interlocked.CompareExchange(ref _word, word + Hot, word) == word;

    /// <summary>For the one caller that has given a share to each running lease. True if it ended the count.</summary>
    public bool Cool() => Interlocked.Add(ref _word, -Hot) == Ended;

    /// <summary>Gives a count that was not yet born its first share.</summary>
    public void Open() => Interlocked.Exchange(ref _word, One);

    /// <summary>For a count that no handle has a share of.</summary>
    public void End() => Interlocked.Exchange(ref _word, Ended);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Overflow() => throw new OverflowException(
        $"A value cannot have more than {int.MaxValue} owners. Some are probably never disposed.");
}
