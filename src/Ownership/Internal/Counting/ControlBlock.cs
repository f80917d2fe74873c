using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>The count of one shared value, and what happens when it ends.</summary>
/// <remarks>
/// Its gate is closed at first, and leases take shares. Enough of them make the count hot and open the gate. The
/// count cannot end while it is hot, so whoever leaves it with no share closes the gate, and so pays the leases.
/// </remarks>
internal abstract class ControlBlock(ShareCount count, object? release, Expiry? expiry)
    : LeaseGate(isOpen: false), IOwner
{
    public ShareCount Count = count;

    private object? _release = release;
    private Expiry? _expiry = expiry;

    public sealed override ControlBlock Block => this;

    public int UseCount => (int)Math.Min((long)Count.Shares + CountNotes(), int.MaxValue);

    public bool IsAlive => Count.IsAlive;

    public bool HasEnded => Count.HasEnded;

    /// <summary>The disposable that stands in for the value at its release, if there is one.</summary>
    public object? CustomRelease => _release;

    /// <summary>Null until the block has had a weak. Weaks know their count by it, also once it has ended.</summary>
    public Expiry? Expiry => Volatile.Read(ref _expiry);

    public IOwner Root => this;

    public abstract object? BoxedValue { get; }

    public abstract bool HoldsStruct { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddShare() => Count.TryAdd();

    /// <inheritdoc cref="ShareCount.AddUnchecked"/>
    public void AddShareUnchecked() => Count.AddUnchecked();

    /// <summary>Gives up a share that has no handle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DropShare()
    {
        Count.Drop(out bool isNoneLeft);
        if (isNoneLeft && TryEndCount())
        {
            ReleaseValue();
        }
    }

    public ValueTask DropShareAsync()
    {
        Count.Drop(out bool isNoneLeft);
        return isNoneLeft && TryEndCount() ? ReleaseValueAsync() : default;
    }

    /// <summary>For whoever left no share. Fails if a weak or a lease still gets one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TryEndCount()
    {
        while (!Count.TryEnd(out bool isOnlyHot))
        {
            // Of two threads that get here, the one that closes the gate looks again.
            if (!isOnlyHot || !TryCool())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>For the one caller that ended the count.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ReleaseValue() => Release.Run(TakeResource(), _expiry);

    /// <inheritdoc cref="ReleaseValue"/>
    public ValueTask ReleaseValueAsync() => Release.RunAsync(TakeResource(), _expiry);

    /// <summary>False if the value plainly cannot leave this count. Otherwise gives every lease a share.</summary>
    public bool TryPrepareTakeOver()
    {
        if (_expiry is { AllowsTakeOver: false } || UseCount > 1)
        {
            return false;
        }

        // Under a share of its own, because a last dispose that finds the gate closing leaves the release to us.
        if (Count.IsHot && TryAddShare())
        {
            TryCool();
            DropShare();
        }

        return true;
    }

    public void Open() => Count.Open();

    /// <summary>Ends a block that no handle has a share of, without releasing the value.</summary>
    public void Abandon()
    {
        Count.End();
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

    /// <summary>A new count of one for the same value and release. It is whole unless this one has ended.</summary>
    public abstract ControlBlock Renew();

    /// <summary>Abandons this ended block, and tells those who know the value's count of the new one.</summary>
    public abstract void HandOver(ControlBlock renewed, HandleTracker? tracker);

    /// <summary>Forgets the value, and returns what has to be released in its name.</summary>
    protected abstract object? TakeValue(object? release);

    // The caller's lease holds a share, so the count cannot end before the gate is open.
    protected sealed override void GoFast(long word)
    {
        if (Count.TryMakeHot())
        {
            OpenFast();
        }
    }

    private bool TryCool()
    {
        bool isClosed = TryClose();
        if (isClosed)
        {
            Count.Cool();
        }

        return isClosed;
    }

    private object? TakeResource()
    {
        object? release = _release;
        _release = null;
        return TakeValue(release);
    }
}
