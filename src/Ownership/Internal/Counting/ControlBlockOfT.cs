using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>A control block and the value that it counts, in one allocation.</summary>
internal sealed class ControlBlock<T> : ControlBlock, ITarget<T>
    where T : notnull
{
    private T? _value;

    /// <summary>A block with one share.</summary>
    public ControlBlock(T value, object? release, Expiry? expiry)
        : base(ShareCount.Single, release, expiry) => _value = value;

    /// <summary>A block with no share until <see cref="Adopt"/> and <see cref="ControlBlock.Open"/>.</summary>
    public ControlBlock(object? release, Expiry? expiry)
        : base(ShareCount.NotYetBorn, release, expiry)
    {
    }

    public bool IsProjection => false;

    public override bool HoldsStruct => Traits<T>.IsStruct;

    public override object? BoxedValue => TryRead(out T? value) ? value : null;

    /// <summary>The value, for a caller whose share keeps it there.</summary>
    public T Value => _value!;

    /// <summary>False if nobody has to learn of the value's count, so that <see cref="Adopt"/> can be spared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool NeedsAdopting(T value) => Tracking.IsOn || (!Traits<T>.IsStruct && value is ISharedFromThis);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead([MaybeNullWhen(false)] out T value)
    {
        value = _value;
        if (!Traits<T>.IsStruct)
        {
            return value is not null;
        }

        // A struct can tear while it is cleared. That happens after the count ends (pairs with that swap), so a
        // count that is alive after the read proves the copy whole.
        Platform.ReadBarrier();
        return IsAlive;
    }

    public ITarget<T> On(ControlBlock renewed) => (ControlBlock<T>)renewed;

    /// <summary>Makes this the value's one count. If the value refuses, the block ends and takes nothing.</summary>
    public void Adopt(T value, bool isMove = false, HandleTracker? movedFrom = null)
    {
        _value = value;
        try
        {
            Announce(value, CustomRelease, this, isMove, movedFrom);
        }
        catch
        {
            Abandon();
            throw;
        }
    }

    public override ControlBlock Renew() => new ControlBlock<T>(Value, CustomRelease, expiry: null);

    public override void HandOver(ControlBlock renewed, HandleTracker? tracker)
    {
        try
        {
            Announce(Value, CustomRelease, renewed, isMove: true, tracker);
        }
        finally
        {
            Abandon();
        }
    }

    protected override object? TakeValue(object? release)
    {
        T? value = _value;
        _value = default;
        return Release.ResourceOf(value, release);
    }

    private static void Announce(T value, object? release, ControlBlock owner, bool isMove, HandleTracker? movedFrom)
    {
        if (Tracking.IsOn)
        {
            Tracking.Adopt(value, release, owner, isMove, movedFrom);
        }

        (Traits<T>.IsStruct ? null : value as ISharedFromThis)?.Bind(owner);
    }
}
