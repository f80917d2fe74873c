namespace Ownership.Analyzers.Flow;

/// <summary>A block, as reached on one detour.</summary>
internal sealed class Stop(BasicBlock block, Detour? detour, Stop? sibling)
{
    public BasicBlock Block { get; } = block;

    public Detour? Detour { get; } = detour;

    /// <summary>The same block on another detour.</summary>
    public Stop? Sibling { get; } = sibling;

    public int Id { get; } = sibling is null ? 0 : sibling.Id + 1;

    public bool IsDeadEnd { get; } = block.IsDeadEnd();

    public bool IsAborted => IsDeadEnd && Block.IsAborted();

    public StateSet States { get; } = new();
}
