using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Adopting;

/// <summary>Finds control-flow graphs, and the branches in them that a live object can take.</summary>
internal static class Graphs
{
    /// <summary>The graph of the method, lambda or local function that the operation is directly in.</summary>
    public static ControlFlowGraph? Around(IOperation operation) => operation.FunctionAround() switch
    {
        ILocalFunctionOperation function => Around(function)?.GetLocalFunctionControlFlowGraph(function.Symbol),
        IAnonymousFunctionOperation lambda => Around(lambda) is { } outer && Find(lambda, outer) is { } inner
            ? outer.GetAnonymousFunctionControlFlowGraph(inner)
            : null,
        _ => Flow.Graphs.Of(operation.AncestorsAndSelf().Last()),
    };

    /// <summary>The ways out of a block, save one that is taken only when the local is null.</summary>
    public static IEnumerable<ControlFlowBranch> BranchesWithValue(BasicBlock block, ILocalSymbol local)
    {
        var outcome = block.ConditionalSuccessor is null ? null : OutcomeWithValue(block.BranchValue, local);
        ControlFlowBranch?[] branches = outcome is null ? [block.ConditionalSuccessor, block.FallThroughSuccessor]
            : outcome == (block.ConditionKind == ControlFlowConditionKind.WhenTrue) ? [block.ConditionalSuccessor]
            : [block.FallThroughSuccessor];
        return branches.OfType<ControlFlowBranch>();
    }

    private static bool? OutcomeWithValue(IOperation? test, ILocalSymbol local) => test switch
    {
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } comparison
            when Reads(comparison.LeftOperand, local) && IsNull(comparison.RightOperand) =>
            comparison.OperatorKind == BinaryOperatorKind.NotEquals,
        IIsPatternOperation match when Reads(match.Value, local) => match.Pattern switch
        {
            IConstantPatternOperation constant when IsNull(constant.Value) => false,
            INegatedPatternOperation { Pattern: IConstantPatternOperation constant } when IsNull(constant.Value) =>
                true,
            _ => null,
        },
        IInvocationOperation call when call.TargetMethod.Name.StartsWith("Try", StringComparison.Ordinal)
            && call.Arguments.Any(argument => argument.Parameter?.RefKind == RefKind.Out
                && Reads(argument.Descendants().Last(), local)) => true,
        _ => null,
    };

    private static bool Reads(IOperation value, ILocalSymbol local) =>
        value.Unconverted() is ILocalReferenceOperation reference && reference.Local.Is(local);

    private static bool IsNull(IOperation value) => value.ConstantValue is { HasValue: true, Value: null };

    private static IFlowAnonymousFunctionOperation? Find(IOperation lambda, ControlFlowGraph graph) =>
        Flow.Graphs.LambdasIn(graph).FirstOrDefault(each => each.Syntax == lambda.Syntax);
}
