using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow;

/// <summary>A run through a <c>finally</c> on the way elsewhere. Paths with the same goal and cause share it.</summary>
internal sealed record Detour(ControlFlowRegion Finally, BasicBlock Destination, Detour? Outer, Risk? Cause)
{
    /// <summary>What is left of this detour after a jump to the block.</summary>
    public Detour? Around(BasicBlock block) => Finally.Contains(block) ? this : Outer?.Around(block);
}
