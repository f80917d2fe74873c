using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>The shares of one value, in one word.</summary>
/// <remarks>
/// <code>
///   bit 62 ........ 29    28    27 ...... 0
///   shares                hot   vetoes            or -1 while the value is still being made
/// </code>
/// <para>
/// The count is alive while it has a share or is hot, which means that leases may be running that hold no share.
/// A share is given up by one subtraction, and the one thread that so ends the count releases the value. A share is
/// taken by compare-and-swap, so that an ended count never rises. That swap is repeated only if another thread's has
/// succeeded, so a thread that is suspended holds up nobody. The vetoes matter only to a <see cref="TakeOver"/>.
/// </para>
/// <para>
/// Every change is a full fence. So each owner's use of the value comes before its <see cref="Drop"/>, and thus
/// before the release; and whoever gets a share sees the value that <see cref="Open"/> published.
/// </para>
/// </remarks>
internal struct ShareCount
{
    private const long Unborn = -1;
    private const long Hot = 1 << 28;
    private const long One = 2 * Hot;
    private const long Vetoes = Hot - 1;
    private const long Most = int.MaxValue * One;

    private long _word;

    private ShareCount(long word) => _word = word;

    public static ShareCount Single => new(One);

    public static ShareCount NotYetBorn => new(Unborn);

    public long Word
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Volatile.Read(ref _word);
    }

    public bool IsAlive => Word >= Hot;

    public bool HasEnded => Word is >= 0 and < Hot;

    /// <summary>0 only if it is not alive. The last owner counts until it has cooled the count.</summary>
    public long Shares => Word is >= Hot and long word ? Math.Max(word / One, 1) : 0;

    /// <summary>Fails if the count is not alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd()
    {
        long word = Word;
        while (word is >= Hot and < Most)
        {
            long seen = Interlocked.CompareExchange(ref _word, word + One, word);
            if (seen == word)
            {
                return true;
            }

            word = seen;
        }

        return word >= Hot && Overflow();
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

    /// <summary>Ends the count if it had one share and no heat at an earlier word, and still has that word.</summary>
    public bool TryEndAlone(long word) =>
        word is >= One and < One + Hot && Interlocked.CompareExchange(ref _word, 0, word) == word;

    /// <summary>Fails each <see cref="TryEndAlone"/> with an earlier word. False if the count has ended.</summary>
    public bool TryVeto()
    {
        while (Word is >= Hot and long word)
        {
            if (Interlocked.CompareExchange(ref _word, (word & ~Vetoes) | ((word + 1) & Vetoes), word) == word)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>For a caller with a share. Fails if the count is hot already, or is busy.</summary>
    public bool TryMakeHot() =>
        Word is var word && (word & Hot) == 0 && Interlocked.CompareExchange(ref _word, word + Hot, word) == word;

    /// <summary>For the one caller that has given a share to each running lease. True if it ended the count.</summary>
    public bool Cool() => Interlocked.Add(ref _word, -Hot) < Hot;

    /// <summary>Gives a count that was not yet born its first share.</summary>
    public void Open() => Interlocked.Exchange(ref _word, One);

    /// <summary>For a count that no handle has a share of.</summary>
    public void End() => Interlocked.Exchange(ref _word, 0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Overflow() => throw new OverflowException(
        $"A value cannot have more than {int.MaxValue} owners. Some are probably never disposed.");
}
