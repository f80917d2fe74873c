using System.Runtime.CompilerServices;

namespace Ownership.Analyzers.Flow;

/// <summary>Tells where an exception lands: in a <c>catch</c>, or at the exit.</summary>
internal sealed class Handlers(ControlFlowGraph graph)
{
    private readonly Dictionary<ControlFlowRegion, ControlFlowRegion?> _guards = [];

    private BasicBlock Exit => graph.Blocks[graph.Blocks.Length - 1];

    /// <summary>For the <c>throw</c> that ends a block. Null if that cannot be told.</summary>
    public BasicBlock? OfThrow(BasicBlock block)
    {
        var thrown = block.ThrownType();
        for (var guard = GuardOf(block.EnclosingRegion); guard is not null; guard = GuardOf(guard))
        {
            foreach (var handler in guard.NestedRegions.Skip(1))
            {
                var caught = handler.ExceptionType;
                if (CatchesAll(handler) || thrown.SelfAndBases().Any(type => type.Is(caught)))
                {
                    return handler.Kind == ControlFlowRegionKind.Catch ? graph.Blocks[handler.FirstBlockOrdinal] : null;
                }

                if (thrown is null || caught.SelfAndBases().Any(type => type.Is(thrown)))
                {
                    return null;
                }
            }
        }

        return Exit;
    }

    /// <summary>
    /// For an exception that a call merely might throw. The nearest handlers are taken to show what it can be, so it
    /// passes them only if it may be a cancellation that they do not catch.
    /// </summary>
    public IEnumerable<BasicBlock> Of(Failure failure, BasicBlock block)
    {
        for (var guard = GuardOf(block.EnclosingRegion); guard is not null; guard = GuardOf(guard))
        {
            var isCaught = false;
            foreach (var handler in guard.NestedRegions.Skip(1))
            {
                var isForCancellation = handler.ExceptionType?.Name
                    is nameof(OperationCanceledException) or nameof(TaskCanceledException);
                if (!isForCancellation || failure.IsCancellable || failure.Risk != Risk.Call)
                {
                    yield return graph.Blocks[handler.FirstBlockOrdinal];
                    isCaught |= !failure.IsCancellable || isForCancellation || CatchesAll(handler);
                }
            }

            if (isCaught)
            {
                yield break;
            }
        }

        if (!failure.IsOnlyIfCaught)
        {
            yield return Exit;
        }
    }

    private static bool CatchesAll(ControlFlowRegion handler) =>
        handler.ExceptionType is { SpecialType: SpecialType.System_Object } or { Name: nameof(Exception) };

    /// <summary>The innermost try-and-catch whose <c>try</c> holds the region.</summary>
    private ControlFlowRegion? GuardOf(ControlFlowRegion region)
    {
        // The root of a lambda's graph is enclosed by a region of the graph around it.
        if (region is not { Kind: not ControlFlowRegionKind.Root, EnclosingRegion: { } parent })
        {
            return null;
        }

        if (!_guards.TryGetValue(region, out var guard))
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            var isGuarded = region.Kind == ControlFlowRegionKind.Try
                && parent.Kind == ControlFlowRegionKind.TryAndCatch;
            _guards.Add(region, guard = isGuarded ? parent : GuardOf(parent));
        }

        return guard;
    }
}
