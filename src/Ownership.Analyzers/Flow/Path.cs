using Ownership.Analyzers.Known;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

/// <summary>One path as it goes through one statement. This is all that the steps of the analysis share.</summary>
internal sealed class Path(Function function, Findings findings)
{
    private readonly List<Outcome> _outcomes = [];

    public Function Function { get; } = function;

    public Body Body => Function.Body;

    public State State { get; set; }

    public int Position { get; private set; }

    /// <summary>The states in which the statement may throw.</summary>
    public List<State> Failures { get; } = [];

    /// <summary>Whether a fault that is found here can be an error.</summary>
    public bool IsCertain => Body.NamesOwner && State.Failure is null or { Risk: Risk.Throw };

    // After an exception that merely might be thrown, only leaks are worth reporting.
    private bool IsMuted => State.Failure is { Risk: Risk.Call or Risk.Pause };

    public Value? this[Variable? variable] => variable is null ? null : State.Values[variable];

    public void Begin(int position, State state)
    {
        Position = position;
        State = state;
        _outcomes.Clear();
        Failures.Clear();
    }

    public void Report(Diagnostic diagnostic)
    {
        if (!IsMuted)
        {
            findings.Add(diagnostic);
        }
    }

    public void NoteUse(Operand use, Value? handle)
    {
        if (!IsMuted)
        {
            findings.NoteUse(use, handle);
        }
    }

    /// <summary>The statement may throw here, in the present state or in an earlier one.</summary>
    public void MayFail(Failure failure, State? state = null)
    {
        if (State.Failure is null)
        {
            Failures.Add((state ?? State).Failing(failure));
        }
    }

    public Value? ValueOf(Operand operand)
    {
        if (operand.Variable is not { } variable)
        {
            return this[operand.Member] ?? operand.Unnamed;
        }

        return State.Values[variable]
            ?? (variable.IsMember && operand.Type.IsHandle() ? new Value(Status.Member, operand.Syntax) : null);
    }

    public void Set(Variable? variable, Value? value)
    {
        if (variable is not null)
        {
            State = State.With(variable, value);
            value?.Link?.AddDependent(variable);
            value?.Keeper?.AddDependent(variable);
            if ((value?.Status == Status.Holding ? variable : value?.Keeper) is { Symbol: not null } pack)
            {
                Function.Variables.NotePack(pack);
            }
        }
    }

    public void Forget(Variable? variable) => Set(variable, null);

    /// <summary>Forgets which handles inside the variable's object are spent.</summary>
    public void ForgetInside(Variable? variable)
    {
        foreach (var member in variable?.Members ?? [])
        {
            Forget(member);
            ForgetInside(member);
        }
    }

    /// <summary>The variable that a reference stands for, through any alias.</summary>
    public Operand Name(IOperation reference)
    {
        var variable = Function.Variables.Find(reference);
        if (this[variable] is not { Status: Status.Alias or Status.Renamed, Link: { } target } alias)
        {
            return new Operand(reference.Syntax, reference.Type) { Variable = variable };
        }

        var type = target.Symbol is ILocalSymbol or IParameterSymbol ? target.Symbol.TypeOf() : reference.Type;
        return new Operand(variable!.Symbol is null ? alias.Site : reference.Syntax, type)
        {
            Variable = target,
            Renaming = alias.Status == Status.Renamed ? alias : null,
            IsInferred = alias.IsInferred || alias.Status == Status.Renamed,
        };
    }

    /// <summary>The variables whose value is linked to this one on the current path.</summary>
    public IEnumerable<(Variable Variable, Value Value)> DependentsOf(Variable? owner) =>
        owner?.DependentsAt(Position) is { Length: > 0 } all ? Linked(all, owner) : [];

    /// <summary>Makes the variable's value depend on a test. Until that is branched on, it is unknown.</summary>
    public void OnlyOnSuccess(IOperation subject, Variable? variable, Value? onFailure = null)
    {
        if (variable is not null)
        {
            _outcomes.Add(new Outcome(subject, variable, State.Values[variable], onFailure));
            Forget(variable);
        }
    }

    /// <summary>Says what the variable holds if the test fails, whatever was said of that before.</summary>
    public void OnlyOnFailure(IOperation subject, Variable variable, Value value) => _outcomes.Add(
        new Outcome(subject, variable, _outcomes.FindLast(other => other.Variable == variable)?.OnSuccess, value));

    public void Resolve(IOperation subject, bool succeeded)
    {
        foreach (var outcome in _outcomes)
        {
            if (outcome.Subject == subject)
            {
                Set(outcome.Variable, succeeded ? outcome.OnSuccess : outcome.OnFailure);
            }
        }
    }

    private IEnumerable<(Variable, Value)> Linked(Variable[] candidates, Variable owner)
    {
        foreach (var dependent in candidates)
        {
            if (State.Values[dependent] is { } value && value.Link == owner)
            {
                yield return (dependent, value);
            }
        }
    }

    /// <summary>What a variable holds once a <c>Try…</c> call or a pattern has succeeded or failed.</summary>
    private sealed record Outcome(IOperation Subject, Variable Variable, Value? OnSuccess, Value? OnFailure);
}
