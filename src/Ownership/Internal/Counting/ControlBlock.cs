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

    public int UseCount => (int)Math.Min(Count.Shares + CountNotes(), int.MaxValue);

    public bool IsAlive => Count.IsAlive;

    public bool HasEnded => Count.HasEnded;

    /// <summary>The disposable that stands in for the value at its release, if there is one.</summary>
    public object? CustomRelease => _release;

    /// <summary>Null until the block has had a weak. Weaks know their count by it, also once it has ended.</summary>
    public Expiry? Expiry => Volatile.Read(ref _expiry);

    /// <summary>False if the value plainly cannot leave this count.</summary>
    public bool MayBeTakenOver => _expiry is not { AllowsTakeOver: false } && UseCount <= 1;

    public IOwner Root => this;

    public abstract object? BoxedValue { get; }

    public abstract bool HoldsStruct { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddShare() => Count.TryAdd();

    /// <inheritdoc cref="ShareCount.AddUnchecked"/>
    public void AddShareUnchecked() => Count.AddUnchecked();

    /// <summary>Gives up a share, and releases the value if it was the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DropShare()
    {
        if (DropEnds())
        {
            ReleaseValue();
        }
    }

    /// <inheritdoc cref="DropShare"/>
    public ValueTask DropShareAsync() => DropEnds() ? Release.RunAsync(TakeResource(), _expiry) : default;

    /// <summary>Gives each running lease a share. Releases the value if its last owner goes meanwhile.</summary>
    public void Cool()
    {
        if (CoolingEnds())
        {
            ReleaseValue();
        }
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool DropEnds() => Count.Drop(out bool isHot) && (!isHot || CoolingEnds());

    // Of two threads that get here, the one that closes the gate cools the count, and the other is done.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CoolingEnds() => TryClose() && Count.Cool();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ReleaseValue() => Release.Run(TakeResource(), _expiry);

    private object? TakeResource()
    {
        object? release = _release;
        _release = null;
        return TakeValue(release);
    }
}
