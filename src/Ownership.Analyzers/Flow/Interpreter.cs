using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Members;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

/// <summary>Applies one statement to the state of one path, and reports what goes wrong on the way.</summary>
internal sealed partial class Interpreter(Function function, Findings findings)
{
    private State _state;
    private int _position;

    public State Enter()
    {
        foreach (var variable in function.Parameters)
        {
            var parameter = (IParameterSymbol)variable.Symbol!;
            if (StatusOnEntry(parameter) is { } status
                && parameter.DeclaringSyntaxReferences.FirstOrDefault() is { } site)
            {
                Set(variable, new Value(status, site.GetSyntax()));
            }
        }

        foreach (var field in function.MutableMembers)
        {
            if (FilledFields.DeclarationOf(field.Symbol!, function.Symbol) is { } declaration)
            {
                Set(field, new Value(Status.Filled, declaration));
            }
        }

        return _state;
    }

    /// <summary>Runs a statement. One that sets a flag from a condition splits the path in two.</summary>
    public (State?, State?) Execute(IOperation statement, int position, State state)
    {
        Begin(position, state);
        Evaluate(statement);
        return ((statement as IExpressionStatementOperation)?.Operation ?? statement) switch
        {
            ISimpleAssignmentOperation assignment => SplitOnFlag(assignment.Target, assignment.Value),
            IFlowCaptureOperation capture => SplitOnFlag(capture, capture.Value),
            _ => (_state, null),
        };
    }

    /// <summary>Runs a condition. An outcome that cannot happen on this path is null.</summary>
    public (State? WhenTrue, State? WhenFalse) Branch(IOperation condition, int position, State state)
    {
        Begin(position, state);
        Evaluate(condition);
        return Split(condition);
    }

    public State Return(IOperation value, int position, State state)
    {
        Begin(position, state);
        if (function.Symbol is IMethodSymbol method && method.ReturnsBorrowed())
        {
            Lend(Evaluate(value));
        }
        else
        {
            var promisesOwner = function.Symbol is IMethodSymbol returning && returning.ReturnsOwner();
            HandOverAll(value, promisesOwner ? Destination.Caller : Destination.CallerOrLoan, null);
        }

        return _state;
    }

    public State Throw(IOperation exception, int position, State state)
    {
        Begin(position, state);
        Evaluate(exception);
        return _state;
    }

    /// <summary>Drops the variables that nothing can name again. An owner among them has leaked.</summary>
    public State Expire(State state, int position, bool forgiveLeaks) =>
        new(state.Values.Expire(position, forgiveLeaks ? null : ReportIfLeaked), state.Facts.Expire(position));

    public State ReturnParametersToCaller(State state) =>
        function.Parameters
            .Where(parameter => state.Values[parameter]?.Status == Status.Owned)
            .Aggregate(state, (rest, parameter) => rest.With(parameter, null));

    private void ReportIfLeaked(Variable variable, Value value)
    {
        if (value.Status == Status.PackedInLocal && IsSurelyPacked(variable.Symbol))
        {
            findings.Add(DroppedOwner.LeakedInside(value.Site));
        }
        else if (value is { Status: Status.Owned, IsScoped: false })
        {
            var isNamed = variable.Symbol is not null;
            findings.Add(isNamed ? DroppedOwner.Leaked(value.Site) : DroppedOwner.Discarded(value.Site));
        }
    }

    private bool IsSurelyPacked(ISymbol? name) =>
        name is ILocalSymbol { Type: INamedTypeSymbol { IsTupleType: true } tuple }
        && !function.Body.IsCaptured(name)
        && tuple.TupleElements.Any(element => IsSureOwnerIn(tuple, element.Type));

    private Status? StatusOnEntry(IParameterSymbol parameter)
    {
        if (!parameter.Type.IsHandle() || parameter.RefKind is RefKind.Ref or RefKind.Out)
        {
            return null;
        }

        var isOwn = parameter.ContainingSymbol.Is(function.Symbol);
        if (parameter.TakesOwnership())
        {
            return isOwn && !function.Symbol.IsPrimaryConstructor() ? StatusOfNewOwner(parameter) : null;
        }

        // A lambda's parameters are its delegate's, and a captured one may hold anything by the time it is used.
        var isUnknown = parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction }
            || (!isOwn && function.Body.IsReassigned(parameter));
        return !isUnknown && parameter.Borrows() ? Status.Borrowed : null;
    }

    private Status StatusOfNewOwner(ISymbol? name) =>
        name is not null && function.Body.IsCaptured(name) ? Status.Escaped : Status.Owned;

    private void Begin(int position, State state)
    {
        _position = position;
        _state = state;
        _outcomes.Clear();
    }

    private Value? ValueOf(Operand operand)
    {
        if (operand.Variable is not { } variable)
        {
            return operand.Unnamed;
        }

        return _state.Values[variable]
            ?? (variable.IsMember && operand.Type.IsHandle() ? new Value(Status.Member, operand.Syntax) : null);
    }

    private void Set(Variable? variable, Value? value)
    {
        if (variable is not null)
        {
            _state = _state.With(variable, value);
            value?.Link?.AddDependent(variable);
        }
    }

    private void Forget(Variable? variable) => Set(variable, null);

    /// <summary>The variables whose value is linked to this one on the current path.</summary>
    private IEnumerable<(Variable Variable, Value Value)> DependentsOf(Variable? owner)
    {
        foreach (var dependent in owner?.DependentsAt(_position) ?? [])
        {
            if (_state.Values[dependent] is { } value && value.Link == owner)
            {
                yield return (dependent, value);
            }
        }
    }
}
