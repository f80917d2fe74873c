namespace Ownership.Internal;

/// <summary>One stay of a value in a slot: the slot's share, and a gate that is open while it stays.</summary>
internal sealed class SlotEntry<T> : LeaseGate
    where T : notnull
{
    /// <summary>What a disposed slot holds.</summary>
    public static readonly SlotEntry<T> Closed = new();

    private SlotEntry()
        : base(isOpen: false) => (Owner, Block, Value) = (null!, null!, default!);

    private SlotEntry(Shared<T> owner)
        : base(isOpen: true)
    {
        Owner = owner;
        ITarget<T> target = owner.RequireTarget();
        Block = target.Block;
        Value = target.Value;
    }

    public bool IsClosed => Owner is null;

    public Shared<T> Owner { get; }

    public override ControlBlock Block { get; }

    public T Value { get; }

    /// <summary>Keeps the handle as it is, so nobody else may have it.</summary>
    public static SlotEntry<T>? Of(Shared<T>? owner) => owner is null ? null : new(owner);

    /// <summary>Whether a handle owns the same whole and shows the same part of it.</summary>
    public bool Matches(ITarget<T> target) =>
        target.Block == Block && target.TryRead(out T? value) &&
        (Traits<T>.IsStruct
            ? target == Owner.AliveTarget() || EqualityComparer<T>.Default.Equals(value, Value)
            : ReferenceEquals(value, Value));

    /// <summary>
    /// For the writer that removed this entry: makes its readers safe, and hands over the slot's share.
    /// </summary>
    public Shared<T> Retire()
    {
        TryClose();
        return Owner;
    }
}
