using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>The count of one shared value.</summary>
/// <remarks>
/// <code>
///   Unborn + n ...   Dead + n ...   0        1 ... int.MaxValue
///   being built      ended          ending   that many shares
/// </code>
/// A share is taken by one fetch-and-add, with no loop. On a negative count it fails, and is not undone: 2^62
/// such attempts would be needed to leave the range. Whoever takes the count to 0 must still swap 0 for Dead
/// before releasing. A share taken in between defeats the swap, and counts as taken before that dispose; so 0
/// is reported as 1, and nobody sees a count rise from zero.
/// Every write is interlocked, which is a full fence on x64 and on Arm64.
/// </remarks>
internal abstract class ControlBlock(object? release, Expiry? expiry, bool isBorn) : IOwner
{
    private const long Unborn = long.MinValue;
    private const long Dead = long.MinValue / 2;

    private long _count = isBorn ? 1 : Unborn;
    private object? _release = release;
    private Expiry? _expiry = expiry;

    public int UseCount => Volatile.Read(ref _count) switch
    {
        < 0 => 0,
        0 => 1,
        long count => (int)Math.Min(count, int.MaxValue),
    };

    /// <summary>Whether a share can be taken. Acquires, pairing with <see cref="Open"/>.</summary>
    public bool IsAlive => Volatile.Read(ref _count) >= 0;

    /// <summary>Dead for good, as opposed to alive or still being built.</summary>
    public bool HasEnded => Volatile.Read(ref _count) is >= Dead and < 0;

    /// <summary>The disposable that stands in for the value at its release, if there is one.</summary>
    public object? CustomRelease => _release;

    public IOwner Root => this;

    public abstract object? BoxedValue { get; }

    public abstract bool HoldsStruct { get; }

    /// <summary>Pairs with <see cref="Open"/>: whoever gets a share also sees the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddShare()
    {
        long count = Interlocked.Increment(ref _count);
        return (ulong)count <= int.MaxValue || RefuseShare(count);
    }

    /// <summary>For a caller that holds a share and must not fail: the word has room above the limit.</summary>
    public void AddShareUnchecked() => Interlocked.Increment(ref _count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DropShare()
    {
        // Pairs with every other owner's decrement: their use of the value comes before its release.
        if (Interlocked.Decrement(ref _count) == 0)
        {
            ReleaseIfLast();
        }
    }

    public ValueTask DropShareAsync() =>
        Interlocked.Decrement(ref _count) == 0 && TryEnd(from: 0) ? Release.RunAsync(TakeResource(), _expiry) : default;

    /// <summary>Ends the count if the caller's share is the only one. The caller then calls <see cref="Abandon"/>.</summary>
    public bool TryTakeOver() => _expiry is not { AllowsTakeOver: false } && TryEnd(from: 1);

    /// <summary>Gives an unborn block its first share, and publishes the value.</summary>
    public void Open() => Interlocked.Exchange(ref _count, 1);

    /// <summary>Ends a block that nobody has a share of, without releasing the value.</summary>
    public void Abandon()
    {
        Interlocked.Exchange(ref _count, Dead);
        TakeResource();
        _expiry?.Complete();
    }

    /// <summary>Null if the count has ended: its release might then miss the new observer.</summary>
    public Expiry? TryObserve()
    {
        // Pairs with TryEnd. Each side writes, fences and reads the other's word, so at least one sees the other.
        if (Volatile.Read(ref _expiry) is null)
        {
            Interlocked.CompareExchange(ref _expiry, new Expiry(), null);
        }

        return HasEnded ? null : _expiry;
    }

    /// <summary>A new count of one for the same value and release, after <see cref="TryTakeOver"/>.</summary>
    public abstract ControlBlock Renew();

    /// <summary>Forgets the value, and returns what has to be released in its name.</summary>
    protected abstract object? TakeValue(object? release);

    private bool TryEnd(long from) => Interlocked.CompareExchange(ref _count, Dead, from) == from;

    private object? TakeResource()
    {
        object? release = _release;
        _release = null;
        return TakeValue(release);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ReleaseIfLast()
    {
        if (TryEnd(from: 0))
        {
            Release.Run(TakeResource(), _expiry);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool RefuseShare(long count)
    {
        if (count < 0)
        {
            return false;
        }

        DropShare();
        throw new OverflowException($"A value cannot have more than {int.MaxValue} owners. Some are probably never disposed.");
    }
}
