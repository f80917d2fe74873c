namespace Ownership.Hosting.Internal;

/// <summary>
/// One version, as readers find it. Each has a slot of its own, so that one write makes its number, its leases and its
/// owners current together.
/// </summary>
internal sealed class Edition<T>(long number, [TakesOwnership] Shared<T> value, Task released)
    where T : notnull
{
    public long Number { get => Volatile.Read(ref field); set => Volatile.Write(ref field, value); } = number;

    public Weak<T> Weak { get; } = value.ToWeak();

    /// <summary>Holds the share of being current. Whoever replaces this version disposes it.</summary>
    public AtomicShared<T> Slot { get; } = new(value);

    public Task Released => released;
}
