using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ownership.Analyzers.Flow;

/// <summary>Carries the paths of one function through its graph until nothing new arrives anywhere.</summary>
internal sealed partial class Walker
{
    // Far above what real code needs. Finally blocks nested in one another could otherwise take exponential time.
    private const int MaxVisitsPerBlock = 200;

    private readonly Function _function;
    private readonly Interpreter _interpreter;
    private readonly Stop?[] _stops;

    // Lowest block first, so that a loop settles before the code after it is walked.
    private readonly SortedSet<Stop> _due = new(Comparer<Stop>.Create(
        (first, second) => first.Block == second.Block
            ? first.Id - second.Id
            : first.Block.Ordinal - second.Block.Ordinal));

    private Walker(Function function, Findings findings)
    {
        _function = function;
        _stops = new Stop?[function.Graph.Blocks.Length];
        _interpreter = new Interpreter(function, findings);
    }

    /// <summary>Analyzes a function and those nested in it.</summary>
    public static void Analyze(Function function, Findings findings, CancellationToken cancellationToken)
    {
        new Walker(function, findings).Run(cancellationToken);
        foreach (var lambda in function.Lambdas)
        {
            var graph = function.Graph.GetAnonymousFunctionControlFlowGraph(lambda, cancellationToken);
            Analyze(new Function(lambda.Symbol, graph, function.Body), findings, cancellationToken);
        }

        foreach (var local in function.Graph.LocalFunctions.Where(local => !local.IsExtern))
        {
            var graph = function.Graph.GetLocalFunctionControlFlowGraph(local, cancellationToken);
            Analyze(new Function(local, graph, function.Body), findings, cancellationToken);
        }
    }

    private void Run(CancellationToken cancellationToken)
    {
        Arrive(_function.Graph.Blocks[0], null, _interpreter.Enter());
        for (var visits = _stops.Length * MaxVisitsPerBlock; visits > 0 && _due.Min is { } stop; visits--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            _due.Remove(stop);
            Visit(stop);
        }
    }

    private void Visit(Stop stop)
    {
        AdmitPossibleException(stop);
        var block = stop.Block;
        var position = _function.Timeline.StartOf(block);
        var states = stop.States.TakeUnseen();
        foreach (var statement in block.Operations)
        {
            var next = new StateSet();
            foreach (var state in states)
            {
                MayThrow(stop, state);
                var (first, second) = _interpreter.Execute(statement, position, state);
                Continue(stop, first, position, next);
                Continue(stop, second, position, next);
            }

            states = next.TakeUnseen();
            position++;
        }

        if (!stop.IsDeadEnd)
        {
            foreach (var state in states)
            {
                Leave(stop, position, state);
            }
        }
    }

    private void Continue(Stop stop, State? state, int position, StateSet next)
    {
        if (state is { } after)
        {
            MayThrow(stop, after);
            next.Add(_interpreter.Expire(after, position + 1, stop.IsDeadEnd));
        }
    }

    private void Leave(Stop stop, int position, State state)
    {
        var block = stop.Block;
        if (block.BranchValue is not { } value || block.IsNullTestOfUsing())
        {
            Follow(stop, block.FallThroughSuccessor, state);
            return;
        }

        MayThrow(stop, state);
        if (block.ConditionKind != ControlFlowConditionKind.None)
        {
            var (whenTrue, whenFalse) = _interpreter.Branch(value, position, state);
            var jumpsWhenTrue = block.ConditionKind == ControlFlowConditionKind.WhenTrue;
            Follow(stop, block.ConditionalSuccessor, jumpsWhenTrue ? whenTrue : whenFalse);
            Follow(stop, block.FallThroughSuccessor, jumpsWhenTrue ? whenFalse : whenTrue);
            return;
        }

        var returns = block.FallThroughSuccessor?.Semantics == ControlFlowBranchSemantics.Return;
        state = returns ? _interpreter.Return(value, position, state) : _interpreter.Throw(value, position, state);
        if (value.Unwrap() is not ILocalReferenceOperation)
        {
            MayThrow(stop, state);
        }

        Follow(stop, block.FallThroughSuccessor, state);
    }

    private void Follow(Stop stop, ControlFlowBranch? branch, State? feasible)
    {
        if (branch is null || feasible is not { } state)
        {
            return;
        }

        var region = stop.Block.EnclosingRegion;
        if (branch.Destination is { } destination)
        {
            Travel(region, destination, stop.Detour?.Around(destination), state);
        }
        else if (branch.Semantics is ControlFlowBranchSemantics.Throw or ControlFlowBranchSemantics.Rethrow)
        {
            if (HandlerOf(stop.Block) is { } handler)
            {
                Travel(region, handler, stop.Detour?.Around(handler), state);
            }
        }
        else if (stop.Detour is { } detour && detour.Finally.LastBlockOrdinal == stop.Block.Ordinal)
        {
            Travel(detour.Finally.EnclosingRegion!, detour.Destination, detour.Outer, state);
        }
    }

    private void Travel(ControlFlowRegion from, BasicBlock destination, Detour? detour, State state)
    {
        for (var region = from; !region.Contains(destination); region = region.EnclosingRegion!)
        {
            if (region.Kind == ControlFlowRegionKind.Try
                && region.EnclosingRegion!.Kind == ControlFlowRegionKind.TryAndFinally)
            {
                var cleanup = region.EnclosingRegion.NestedRegions[1];
                Arrive(FirstBlockOf(cleanup), new Detour(cleanup, destination, detour), state);
                return;
            }
        }

        Arrive(destination, detour, state);
    }

    private void Arrive(BasicBlock block, Detour? detour, State state)
    {
        var stop = StopAt(block, detour);
        if (Admit(stop, state))
        {
            _due.Add(stop);
        }
    }

    private bool Admit(Stop stop, State state)
    {
        // As in the library, a call that is refused for a null argument takes nothing.
        if (stop.Block.ThrownType()?.Name is nameof(ArgumentNullException) or nameof(NotImplementedException))
        {
            state = _interpreter.ReturnParametersToCaller(state);
        }

        // Parameters that are never named expire only after the entry block, so that a stub's throw is seen first.
        var position = stop.Block.Kind == BasicBlockKind.Entry ? -1 : _function.Timeline.StartOf(stop.Block);
        return stop.States.Add(_interpreter.Expire(state, position, stop.IsDeadEnd));
    }

    private Stop StopAt(BasicBlock block, Detour? detour)
    {
        var stop = _stops[block.Ordinal];
        while (stop is not null && stop.Detour != detour)
        {
            stop = stop.Sibling;
        }

        return stop ?? (_stops[block.Ordinal] = new Stop(block, detour, _stops[block.Ordinal]));
    }

    private BasicBlock FirstBlockOf(ControlFlowRegion region) => _function.Graph.Blocks[region.FirstBlockOrdinal];
}
