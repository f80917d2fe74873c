using Ownership.Analyzers.Flow.Calls;
using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow;

/// <summary>Applies one statement to the state of one path, by the steps that it puts together here.</summary>
internal sealed class Interpreter
{
    private readonly Path _path;
    private readonly Evaluator _evaluator;
    private readonly Conditions _conditions;
    private readonly Returns _returns;

    public Interpreter(Path path, Leaks leaks)
    {
        // Each step knows only those above it.
        var views = new Views(path);
        var work = new Work(path, views);
        var lifetimes = new Lifetimes(path, views);
        var owners = new Owners(path, lifetimes, work, views);
        var packs = new Packs(path, owners, views, work);
        var handOvers = new HandOvers(path, owners, lifetimes, work);
        var ownCode = new OwnCode(path, owners, lifetimes);
        var adoptions = new Adoptions(path, work);
        var overwrites = new Overwrites(path, lifetimes, leaks);
        var locals = new Locals(path, owners, lifetimes, packs, work, overwrites);
        var returns = new Returns(path, owners, handOvers, ownCode);
        var stores = new Stores(path, owners, handOvers, lifetimes, locals, overwrites, packs, ownCode, returns);
        var takings = new Takings(path, owners, handOvers, lifetimes);
        var callbacks = new Callbacks(path, owners, packs, views, work, ownCode, takings);
        var containers = new ContainerCalls(path, owners, lifetimes, packs, stores, new Refusals(path));
        var arguments = new Arguments(path, owners, handOvers, adoptions, stores, containers, takings, lifetimes);
        var queries = new QueryCalls(path, owners, views, work);
        IKnownCalls[] known =
        [
            new HandleCalls(path, owners, handOvers, lifetimes, adoptions, arguments, stores, views),
            new BackgroundCalls(path, owners, work, views),
            new TaskCalls(path, packs, work, views),
            queries,
        ];
        var others = new OrdinaryCalls(owners, arguments, containers, new Results(path, views, work, callbacks));

        _path = path;
        _returns = returns;
        _conditions = new Conditions(path, work);
        _evaluator = new Evaluator(
            path,
            owners,
            new Reads(path, owners, packs, views, work, ownCode, arguments),
            new Patterns(path, owners, locals, overwrites, views),
            new Assignments(path, owners, packs, locals, stores, new Events(path, lifetimes, packs), _conditions),
            new Dispatcher(path, known, others, callbacks, ownCode),
            queries,
            _returns);
    }

    /// <summary>The states in which the last statement may have thrown.</summary>
    public List<State> Failures => _path.Failures;

    /// <summary>Runs a statement. One that sets a flag from a condition splits the path in two.</summary>
    public (State?, State?) Execute(IOperation statement, int position, State state)
    {
        _path.Begin(position, state);
        _evaluator.Evaluate(statement);
        return ((statement as IExpressionStatementOperation)?.Operation ?? statement) switch
        {
            ISimpleAssignmentOperation assignment => _conditions.SplitOnFlag(assignment.Target, assignment.Value),
            IFlowCaptureOperation capture => _conditions.SplitOnFlag(capture, capture.Value),
            var call when Assertions.Asserted(call) is var (condition, isTrue) =>
                (_conditions.Assert(condition, isTrue), null),
            _ => (_path.State, null),
        };
    }

    /// <summary>Runs a condition. An outcome that cannot happen on this path is null.</summary>
    public (State? WhenTrue, State? WhenFalse) Branch(IOperation condition, int position, State state)
    {
        _path.Begin(position, state);
        _evaluator.Evaluate(condition);
        return _conditions.Decide(condition, state);
    }

    public State Return(IOperation value, int position, State state)
    {
        _path.Begin(position, state);
        _returns.Return(_evaluator.Evaluate(value));
        return _path.State;
    }

    public State Throw(IOperation exception, int position, State state)
    {
        _path.Begin(position, state);
        _evaluator.Evaluate(exception);
        return _path.State;
    }
}
