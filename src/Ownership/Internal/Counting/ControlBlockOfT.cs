using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>A control block and the value that it counts, in one allocation.</summary>
internal sealed class ControlBlock<T> : ControlBlock, ITarget<T>
    where T : notnull
{
    private T? _value;

    public ControlBlock(ShareCount count, T value, object? release)
        : base(count, release, expiry: null) => _value = value;

    /// <summary>A block with one share.</summary>
    public ControlBlock(T value, object? release, Expiry? expiry)
        : base(ShareCount.One, release, expiry) => _value = value;

    /// <summary>A block with no share until <see cref="Adopt"/> and <see cref="ControlBlock.Open"/>.</summary>
    public ControlBlock(object? release, Expiry? expiry)
        : base(ShareCount.NotYetBorn, release, expiry)
    {
    }

    public ControlBlock Block => this;

    public bool IsProjection => false;

    public override bool HoldsStruct => Traits<T>.IsStruct;

    public override object? BoxedValue => TryRead(out T? value) ? value : null;

    /// <summary>The value, for a caller whose share keeps it there.</summary>
    public T Value => _value!;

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
            if (Tracking.IsOn)
            {
                Tracking.Adopt(value, CustomRelease, this, isMove, movedFrom);
            }

            (value as ISharedFromThis)?.Bind(this);
        }
        catch
        {
            Abandon();
            throw;
        }
    }

    public override ControlBlock Renew()
    {
        var renewed = new ControlBlock<T>(ShareCount.One, Value, CustomRelease);
        (Value as ISharedFromThis)?.Bind(renewed);
        return renewed;
    }

    protected override object? TakeValue(object? release)
    {
        T? value = _value;
        _value = default;
        return Release.ResourceOf(value, release);
    }
}
