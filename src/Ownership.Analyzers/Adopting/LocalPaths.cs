using Ownership.Analyzers.Flow;
using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Adopting;

/// <summary>Follows a new object in a local along every path, until it is adopted, disposed or returned.</summary>
internal sealed class LocalPaths(ControlFlowGraph graph, ILocalSymbol local, HashSet<SyntaxNode> ends, bool isStrict)
{
    private readonly HashSet<BasicBlock> _seen = [];

    /// <param name="creation">The expression that makes the object, or the <c>out</c> variable that gets it.</param>
    /// <param name="isStrict">Whether any call may throw, and not only one in a <c>try</c> that catches.</param>
    public static bool AllAdopt(IOperation creation, bool isStrict)
    {
        if (LocalOf(creation) is not { } local)
        {
            return false;
        }

        var uses = TypeSource.ReferencesTo(local, creation).ToList();
        var function = creation.FunctionAround();
        var adoptions = uses
            .Where(use => use.FunctionAround() == function ? Adoption.Takes(use) : Adoption.IsInReleaseAction(use))
            .Select(use => use.FunctionAround() == function ? use : use.FunctionAround()!)
            .ToList();
        var ends = uses.Where(use => Adoption.IsDisposed(use) || IsKept(use)).Concat(adoptions);
        return adoptions.Count > 0
            && Graphs.Around(creation) is { } graph
            && new LocalPaths(graph, local, [.. ends.Select(end => end.Syntax)], isStrict).AllEndFrom(creation);
    }

    private static ILocalSymbol? LocalOf(IOperation creation) => Adoption.Outermost(creation).Parent switch
    {
        IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => declarator.Symbol,
        IAssignmentOperation { Target: ILocalReferenceOperation target } => target.Local,
        _ when creation.DescendantsAndSelf().Last() is ILocalReferenceOperation filled && IsFilled(filled) =>
            filled.Local,
        _ => null,
    };

    private static bool IsFilled(IOperation variable) =>
        (variable.Parent is IDeclarationExpressionOperation ? variable.Parent : variable).Parent
            is IArgumentOperation { Parameter.RefKind: RefKind.Out };

    private static bool IsKept(IOperation use) => Adoption.Outermost(use).Parent is IReturnOperation
        or IAssignmentOperation { Target: IMemberReferenceOperation or IParameterReferenceOperation };

    private bool AllEndFrom(IOperation creation)
    {
        foreach (var block in graph.Blocks)
        {
            var steps = StepsOf(block);
            var index = steps.FindLastIndex(
                step => step.DescendantsAndSelf().Any(each => each.Syntax == creation.Syntax));
            if (index >= 0)
            {
                return AllEndFrom(block, index + 1, isStored: Assigns(steps[index]));
            }
        }

        return false;
    }

    // A choice is stored in its local some steps after its branch has made the object.
    private bool AllEndFrom(BasicBlock block, int start, bool isStored)
    {
        foreach (var step in StepsOf(block).Skip(start))
        {
            if (Assigns(step) && !Ends(step))
            {
                if (isStored)
                {
                    return false;
                }

                isStored = true;
            }
            else if (MayThrow(step) && !IsSafeToThrowIn(block, isSure: isStrict && !Ends(step)))
            {
                return false;
            }
            else if (Ends(step))
            {
                return true;
            }
        }

        return BranchesWithValue(block).All(branch => branch switch
        {
            _ when branch.FinallyRegions.Any(Ends) => true,
            { Semantics: ControlFlowBranchSemantics.Throw or ControlFlowBranchSemantics.Rethrow } =>
                IsSafeToThrowIn(block, isSure: true),
            { Destination: { Kind: not BasicBlockKind.Exit } next } =>
                !_seen.Add(next) || AllEndFrom(next, 0, isStored),
            _ => false,
        });
    }

    /// <summary>The ways out of a block, save one that is taken only when the local is null.</summary>
    private IEnumerable<ControlFlowBranch> BranchesWithValue(BasicBlock block)
    {
        var test = block.ConditionalSuccessor is null ? (Test?)null : Test.Of(block.BranchValue!);
        var jumpsWhenTrue = block.ConditionKind == ControlFlowConditionKind.WhenTrue;
        bool IsEmpty(bool outcome) => (test?.Subject, outcome ? test?.WhenTrue : test?.WhenFalse) switch
        {
            (ILocalReferenceOperation name, var fact) => name.Local.Is(local) && fact == Fact.Null,
            (IInvocationOperation call, var fact) => fact == Fact.False
                && call.TargetMethod.Name.StartsWith("Try", StringComparison.Ordinal)
                && call.Arguments.Any(argument => argument.IsByReference() && Assigns(argument)),
            _ => false,
        };

        return new[]
        {
            IsEmpty(jumpsWhenTrue) ? null : block.ConditionalSuccessor,
            IsEmpty(!jumpsWhenTrue) ? null : block.FallThroughSuccessor,
        }.OfType<ControlFlowBranch>();
    }

    /// <summary>Whether each handler ends the object. An exception that is sure to come needs at least one.</summary>
    private bool IsSafeToThrowIn(BasicBlock block, bool isSure)
    {
        for (var region = block.EnclosingRegion; region.EnclosingRegion is { } outer; region = outer)
        {
            var handlers = outer.NestedRegions.Skip(1);
            if (region.Kind != ControlFlowRegionKind.Try)
            {
                continue;
            }

            if (outer.Kind == ControlFlowRegionKind.TryAndCatch)
            {
                return handlers.Select(handler => graph.Blocks[handler.FirstBlockOrdinal])
                    .All(first => !_seen.Add(first) || AllEndFrom(first, 0, isStored: true));
            }

            if (handlers.Any(Ends))
            {
                return true;
            }
        }

        return !isSure;
    }

    private static List<IOperation> StepsOf(BasicBlock block) =>
        [.. block.Operations.Append(block.BranchValue).OfType<IOperation>()];

    private bool Ends(ControlFlowRegion region) =>
        graph.Blocks.Skip(region.FirstBlockOrdinal).Take(region.LastBlockOrdinal - region.FirstBlockOrdinal + 1)
            .SelectMany(StepsOf).Any(Ends);

    private bool Ends(IOperation step) => step.DescendantsAndSelf().Any(each => ends.Contains(each.Syntax));

    private bool Assigns(IOperation step) => step.DescendantsAndSelf().Any(each =>
        each is ILocalReferenceOperation reference && reference.Local.Is(local)
        && (IsFilled(each) || (each.Parent as IAssignmentOperation)?.Target == each));

    private bool MayThrow(IOperation step) => step.DescendantsAndSelf().Any(each =>
        each is IInvocationOperation or IObjectCreationOperation or IAwaitOperation && !Ends(each));
}
