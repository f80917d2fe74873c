namespace Ownership.Analyzers.Flow;

/// <summary>Carries the paths of one function through its graph until nothing new arrives anywhere.</summary>
internal sealed class Walker
{
    // Far above what real code needs. Finally blocks nested in one another could otherwise take exponential time.
    private const int MaxVisitsPerBlock = 200;

    private readonly Function _function;
    private readonly Path _path;
    private readonly Interpreter _interpreter;
    private readonly Leaks _leaks;
    private readonly Handlers _handlers;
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
        _handlers = new Handlers(function.Graph);
        _leaks = new Leaks(function, findings);
        _path = new Path(function, findings);
        _interpreter = new Interpreter(_path, _leaks);
    }

    public static void Check(Function function, Findings findings) => new Walker(function, findings).Run();

    public static Summary Summarize(Function function)
    {
        var walker = new Walker(function, new Findings());
        walker.Run();
        walker._path.Notes!.Summary.IsPartial |= walker._due.Count > 0;
        return walker._path.Notes.Finish();
    }

    private void Run()
    {
        Arrive(_function.Graph.Blocks[0], null, Entry.StateOf(_path));
        for (var visits = _stops.Length * MaxVisitsPerBlock; visits > 0 && _due.Min is { } stop; visits--)
        {
            Sight.CancellationToken.ThrowIfCancellationRequested();
            _due.Remove(stop);
            Visit(stop);
        }
    }

    private void Visit(Stop stop)
    {
        var block = stop.Block;
        var position = _function.Timeline.StartOf(block);
        var states = stop.States.TakeUnseen();
        foreach (var statement in block.Operations)
        {
            var next = new StateSet();
            foreach (var state in states)
            {
                do
                {
                    var (first, second) = _interpreter.Execute(statement, position, state);
                    FollowFailures(stop);
                    Continue(stop, first, position, next);
                    Continue(stop, second, position, next);
                }
                while (_path.TryNextChoice());
            }

            states = next.TakeUnseen();
            position++;
        }

        if (!stop.IsDeadEnd)
        {
            foreach (var state in states)
            {
                do
                {
                    Leave(stop, position, state);
                }
                while (_path.TryNextChoice());
            }
        }
    }

    private void Continue(Stop stop, State? state, int position, StateSet next)
    {
        if (state is { } after)
        {
            next.Add(_leaks.Expire(after, position + 1, stop.IsAborted));
        }
    }

    private void Leave(Stop stop, int position, State state)
    {
        var block = stop.Block;
        if (block.BranchValue is not { } value || block.IsNullTestOfUsing())
        {
            _path.Begin(position, state);
            Follow(stop, block.FallThroughSuccessor, state);
            return;
        }

        if (block.ConditionKind != ControlFlowConditionKind.None)
        {
            var (whenTrue, whenFalse) = _interpreter.Branch(value, position, state);
            var jumpsWhenTrue = block.ConditionKind == ControlFlowConditionKind.WhenTrue;
            Follow(stop, block.ConditionalSuccessor, jumpsWhenTrue ? whenTrue : whenFalse);
            Follow(stop, block.FallThroughSuccessor, jumpsWhenTrue ? whenFalse : whenTrue);
        }
        else if (_path.Notes is { FollowsResult: true } notes && value.IsBoolean())
        {
            var (whenTrue, whenFalse) = _interpreter.Branch(value, position, state);
            Follow(stop, block.FallThroughSuccessor, notes.Returning(whenTrue, Fact.True));
            Follow(stop, block.FallThroughSuccessor, notes.Returning(whenFalse, Fact.False));
        }
        else
        {
            var returns = block.FallThroughSuccessor?.Semantics == ControlFlowBranchSemantics.Return;
            state = returns ? _interpreter.Return(value, position, state) : _interpreter.Throw(value, position, state);
            Follow(stop, block.FallThroughSuccessor, state);
        }

        FollowFailures(stop);
    }

    private void FollowFailures(Stop stop)
    {
        foreach (var state in _interpreter.Failures)
        {
            foreach (var target in _handlers.Of(state.Failure!, stop.Block))
            {
                // An ordinary call that a catch expects to fail counts as much as an await.
                var isCaught = target.Kind != BasicBlockKind.Exit;
                var failure = isCaught && state.Failure!.Risk == Risk.Call
                    ? state.Failure with { Risk = Risk.Pause }
                    : state.Failure!;
                var matters = _function.IsSummarized ? failure.Risk != Risk.Call : state.Values.HasDebt;
                if (isCaught || matters || failure.Risk == Risk.Timeout)
                {
                    Travel(stop.Block.EnclosingRegion, target, stop.Detour?.Around(target), state.Failing(failure));
                }
            }
        }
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
            if (_handlers.OfThrow(stop.Block) is { } handler)
            {
                var site = stop.Block.BranchValue?.Syntax ?? _function.Graph.OriginalOperation.Syntax;
                var failure = new Failure(Risk.Throw, site) { IsExcused = stop.Block.IsExcused() };
                Travel(region, handler, stop.Detour?.Around(handler), state.Failing(failure));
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
                var start = _function.Graph.Blocks[cleanup.FirstBlockOrdinal];
                Arrive(start, new Detour(cleanup, destination, detour, state.Failure?.Risk), state);
                return;
            }
        }

        Arrive(destination, detour, state);
    }

    private void Arrive(BasicBlock block, Detour? detour, State state)
    {
        if (block.Kind == BasicBlockKind.Exit && _path.Notes is { } notes)
        {
            notes.NoteExit(state);
            return;
        }

        var stop = StopAt(block, detour);
        if (stop.States.Add(_leaks.Admit(stop, state)))
        {
            _due.Add(stop);
        }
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
}
