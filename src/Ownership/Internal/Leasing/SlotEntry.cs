namespace Ownership.Internal;

/// <summary>One stay of a value in a slot. It never changes, and its id is never used again.</summary>
internal class SlotEntry
{
    /// <summary>What a disposed slot holds.</summary>
    public static readonly SlotEntry Closed = new(id: 0);

    private static long s_lastId;

    protected SlotEntry()
        : this(Interlocked.Increment(ref s_lastId))
    {
    }

    private SlotEntry(long id) => Id = id;

    /// <summary>What readers note: a number, because storing a reference costs a write barrier.</summary>
    public long Id { get; }

    public bool IsClosed => Id == 0;
}

/// <summary>The slot's share of a value, with what readers need at hand.</summary>
internal sealed class SlotEntry<T> : SlotEntry
    where T : notnull
{
    private SlotEntry(Shared<T> owner)
    {
        Owner = owner;
        ITarget<T> target = owner.RequireTarget();
        Block = target.Block;
        Value = target.Value;
    }

    public Shared<T> Owner { get; }

    public ControlBlock Block { get; }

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
        ReaderList.PayReaders(Id, Block);
        return Owner;
    }
}
