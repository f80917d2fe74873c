namespace Ownership.Soak;

/// <summary>What the threads fight over. It is small, so that they often meet on one handle.</summary>
internal sealed class Table : IDisposable
{
    public const int Size = 4;

    public Shared<Resource>[] Handles { get; } =
        [.. Enumerable.Range(0, Size).Select(_ => Shared.Create(new Resource()))];

    public Weak<Resource>[] Weaks { get; } = new Weak<Resource>[Size];

    public AtomicShared<Resource> Slot { get; } = new();

    public SharedCache<int, Resource> Cache { get; } = new();

    public MuchRead MuchRead { get; } = new();

    public void Dispose()
    {
        Handles.DisposeAll();
        Slot.Dispose();
        MuchRead.Dispose();
    }
}
