using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>The count of one shared value, and what happens when it ends.</summary>
internal abstract class ControlBlock(ShareCount count, object? release, Expiry? expiry) : IOwner
{
    private ShareCount _count = count;
    private object? _release = release;
    private Expiry? _expiry = expiry;

    public int UseCount => _count.Shares;

    public bool IsAlive => _count.IsAlive;

    public bool HasEnded => _count.HasEnded;

    /// <summary>The disposable that stands in for the value at its release, if there is one.</summary>
    public object? CustomRelease => _release;

    /// <summary>Null until the block has had a weak. Weaks know their count by it, also once it has ended.</summary>
    public Expiry? Expiry => Volatile.Read(ref _expiry);

    public IOwner Root => this;

    public abstract object? BoxedValue { get; }

    public abstract bool HoldsStruct { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddShare()
    {
        long word = _count.Add();
        return ShareCount.IsShare(word) || RefuseShare(word);
    }

    /// <summary>Takes a share for a new handle, with a seat if one is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddShare(out int seat)
    {
        if (_count.TryAddGuest(out seat))
        {
            return true;
        }

        seat = ShareCount.NoSeat;
        return IsAlive && TryAddShare();
    }

    /// <summary>For a caller that holds a share and must not fail: the word has room above the limit.</summary>
    public void AddShareUnchecked() => _count.Add();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DropShare()
    {
        if (_count.Drop())
        {
            ReleaseValue();
        }
    }

    public ValueTask DropShareAsync() => _count.Drop() ? Release.RunAsync(TakeResource(), _expiry) : default;

    /// <summary>If the share was the last, the caller goes on to <see cref="ReleaseValue"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLeaveSeatAndDrop(int seat, out bool wasLast) => _count.TryLeaveAndDrop(seat, out wasLast);

    public bool TryLeaveSeat(int seat) => _count.TryLeave(seat);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ReleaseValue() => Release.Run(TakeResource(), _expiry);

    /// <summary>
    /// Ends the count if the caller's share is the only one. The caller goes on to <see cref="Abandon"/>.
    /// </summary>
    public bool TryTakeOver() => _expiry is not { AllowsTakeOver: false } && _count.TryEndAlone();

    public void Open() => _count.Open();

    /// <summary>Ends a block that no handle has a share of, without releasing the value.</summary>
    public void Abandon()
    {
        _count.End();
        TakeResource();
        _expiry?.Complete();
    }

    /// <summary>Null if the count has ended: its release might then miss the new observer.</summary>
    public Expiry? TryObserve()
    {
        // Pairs with the swap that ends the count. Each side writes, fences and reads the other's word, so at
        // least one sees the other.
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

    private object? TakeResource()
    {
        object? release = _release;
        _release = null;
        return TakeValue(release);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool RefuseShare(long word)
    {
        if (word < 0)
        {
            return false;
        }

        DropShare();
        throw new OverflowException(
            $"A value cannot have more than {int.MaxValue} owners. Some are probably never disposed.");
    }
}
