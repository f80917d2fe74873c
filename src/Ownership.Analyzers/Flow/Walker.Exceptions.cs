using Microsoft.CodeAnalysis.FlowAnalysis;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

// An explicit throw is a path like any other. An exception that merely might be thrown is not: it only makes a catch
// reachable, knowing no more than what holds throughout the try.
internal sealed partial class Walker
{
    private readonly Dictionary<ControlFlowRegion, ControlFlowRegion?> _guards = [];

    private void MayThrow(Stop stop, State state)
    {
        for (var guard = GuardOf(stop.Block.EnclosingRegion); guard is not null; guard = GuardOf(guard))
        {
            for (var i = 1; i < guard.NestedRegions.Length; i++)
            {
                var start = FirstBlockOf(guard.NestedRegions[i]);
                var handler = StopAt(start, stop.Detour?.Around(start));
                var known = handler.ThroughoutTry?.Intersect(state) ?? state;
                if (handler.ThroughoutTry?.SameAs(known) != true)
                {
                    handler.ThroughoutTry = known;
                    _due.Add(handler);
                }
            }
        }
    }

    private void AdmitPossibleException(Stop stop)
    {
        if (stop.ThroughoutTry is not { } state)
        {
            return;
        }

        // The exception may have passed through a finally that no ordinary path reaches.
        foreach (var variable in _function.NamedInFinally)
        {
            state = state.With(variable, null);
        }

        Admit(stop, state);
    }

    /// <summary>Where the block's throw lands: a catch, the exit, or null if that cannot be told.</summary>
    private BasicBlock? HandlerOf(BasicBlock block)
    {
        var thrown = block.ThrownType();
        for (var guard = GuardOf(block.EnclosingRegion); guard is not null; guard = GuardOf(guard))
        {
            foreach (var handler in guard.NestedRegions.Skip(1))
            {
                var caught = handler.ExceptionType;
                if (caught is { SpecialType: SpecialType.System_Object } or { Name: nameof(Exception) }
                    || thrown.SelfAndBases().Any(type => type.Is(caught)))
                {
                    return handler.Kind == ControlFlowRegionKind.Catch ? FirstBlockOf(handler) : null;
                }

                if (thrown is null || caught.SelfAndBases().Any(type => type.Is(thrown)))
                {
                    return null;
                }
            }
        }

        return _function.Graph.Blocks.Last();
    }

    /// <summary>The innermost try-and-catch whose <c>try</c> holds the region.</summary>
    private ControlFlowRegion? GuardOf(ControlFlowRegion region)
    {
        // The root of a lambda's graph is enclosed by a region of the graph around it.
        if (region is not { Kind: not ControlFlowRegionKind.Root, EnclosingRegion: { } parent })
        {
            return null;
        }

        // Regions are entered from the outside in, so the parent's answer is at hand and the recursion is shallow.
        if (!_guards.TryGetValue(region, out var guard))
        {
            var isGuarded = region.Kind == ControlFlowRegionKind.Try
                && parent.Kind == ControlFlowRegionKind.TryAndCatch;
            _guards.Add(region, guard = isGuarded ? parent : GuardOf(parent));
        }

        return guard;
    }
}
