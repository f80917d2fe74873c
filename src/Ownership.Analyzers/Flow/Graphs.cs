namespace Ownership.Analyzers.Flow;

/// <summary>Makes and finds control-flow graphs.</summary>
internal static class Graphs
{
    public static ControlFlowGraph? Of(IOperation root) => root switch
    {
        IMethodBodyOperation body => ControlFlowGraph.Create(body, Sight.CancellationToken),
        IConstructorBodyOperation body => ControlFlowGraph.Create(body, Sight.CancellationToken),
        IBlockOperation body => ControlFlowGraph.Create(body, Sight.CancellationToken),
        IFieldInitializerOperation initializer => ControlFlowGraph.Create(initializer, Sight.CancellationToken),
        IPropertyInitializerOperation initializer => ControlFlowGraph.Create(initializer, Sight.CancellationToken),
        _ => null,
    };

    /// <summary>The graph of the method, lambda or local function that the operation is directly in.</summary>
    public static ControlFlowGraph? Around(IOperation operation) => operation.FunctionAround() switch
    {
        ILocalFunctionOperation function => Around(function)?.GetLocalFunctionControlFlowGraph(function.Symbol),
        { } lambda => Around(lambda) is { } outer
            && LambdasIn(outer).FirstOrDefault(each => each.Syntax == lambda.Syntax) is { } inner
                ? outer.GetAnonymousFunctionControlFlowGraph(inner)
                : null,
        null => Of(operation.Root()),
    };

    /// <summary>A function, and then those in it, save lambdas that are expected to throw.</summary>
    public static List<(ISymbol Function, ControlFlowGraph Graph)> WithNested(
        ISymbol function, ControlFlowGraph graph, Body body)
    {
        List<(ISymbol Function, ControlFlowGraph Graph)> all = [(function, graph)];
        for (var i = 0; i < all.Count && body.HasNestedFunctions; i++)
        {
            var outer = all[i].Graph;
            all.AddRange(LambdasIn(outer).Where(lambda => !Assertions.IsExpectedToThrow(lambda))
                .Select(lambda => ((ISymbol)lambda.Symbol, outer.GetAnonymousFunctionControlFlowGraph(lambda))));
            all.AddRange(outer.LocalFunctions.Where(local => !local.IsExtern)
                .Select(local => ((ISymbol)local, outer.GetLocalFunctionControlFlowGraph(local))));
        }

        return all;
    }

    private static IEnumerable<IFlowAnonymousFunctionOperation> LambdasIn(ControlFlowGraph graph) =>
        graph.Blocks.SelectMany(block => block.Operations.Append(block.BranchValue))
            .SelectMany(step => step.DescendantsAndSelf())
            .OfType<IFlowAnonymousFunctionOperation>();
}
