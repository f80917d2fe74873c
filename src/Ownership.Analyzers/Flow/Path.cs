namespace Ownership.Analyzers.Flow;

/// <summary>One path as it goes through one statement. This is all that the steps of the analysis share.</summary>
internal sealed class Path(Function function, Findings findings)
{
    private readonly List<Outcome> _outcomes = [];
    private (IOperation? Subject, bool Succeeds) _presumed;
    private int _choice;
    private int _choices;

    public Function Function { get; } = function;

    public Body Body => Function.Body;

    /// <summary>Null unless the walk is for a summary.</summary>
    public Notes? Notes { get; } = function.IsSummarized ? new Notes(function) : null;

    public State State { get; set; }

    public int Position { get; private set; }

    /// <summary>The states in which the statement may throw.</summary>
    public List<State> Failures { get; } = [];

    /// <summary>Whether a fault that is found here can be an error.</summary>
    public bool IsCertain =>
        Body.NamesOwner && !Function.Subjects.IsDoubtful && State.Failure is null or { Risk: Risk.Throw };

    // After an exception that merely might be thrown, only leaks are worth reporting.
    private bool IsMuted => Notes is not null || State.Failure is { Risk: Risk.Call or Risk.Pause };

    public Value? this[Variable? variable] =>
        variable is not null && State.Values[variable] is { Status: not Status.Plain } value ? value : null;

    public void Begin(int position, State state)
    {
        Position = position;
        State = state;
        _choices = 0;
        _presumed = default;
        _outcomes.Clear();
        Failures.Clear();
    }

    /// <summary>
    /// Picks one of the ways in which a call can end. The statement is run again for each of the others. Null if an
    /// earlier call of the statement has had that choice.
    /// </summary>
    public int? Choose(int count)
    {
        if (count == 0 || (count > 1 && _choices > 0))
        {
            return null;
        }

        _choices = count > 1 ? count : _choices;
        return count > 1 ? _choice : 0;
    }

    /// <summary>Whether the statement has to be run again, for another choice.</summary>
    public bool TryNextChoice() => (_choice = _choice + 1 < _choices ? _choice + 1 : 0) > 0;

    /// <summary>What is known of the variable now rests on what other code is taken to do.</summary>
    public void Infer(Variable? variable)
    {
        if (this[variable] is { IsInferred: false } value)
        {
            Set(variable, value with { IsInferred = true });
        }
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

        return this[variable]
            ?? (variable.IsMember && operand.Type.IsHandle() ? new Value(Status.Member, operand.Syntax) : null);
    }

    public void Set(Variable? variable, Value? value)
    {
        if (variable is not null)
        {
            if (variable is { IsInput: true, IsMember: true }
                && State.Values[variable] is { Status: Status.Filled } old
                && old.Has(Traits.AtEntry)
                && value?.Has(Traits.AtEntry) != true
                && value?.Status != Status.Plain)
            {
                Notes!.Note(variable, Deeds.Released);
            }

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

    /// <summary>The function returns its task or sequence, and goes on later.</summary>
    public void Suspend()
    {
        if (Notes is not null)
        {
            State = State.With(
                Function.Variables.Suspension, new Value(Status.Plain, Function.Graph.OriginalOperation.Syntax));
        }
    }

    /// <summary>The variable is null, or has nothing more to release.</summary>
    public void Empty(Variable? variable) => Set(
        variable,
        variable is { IsInput: true } && State.Values[variable] is { } old
            ? new Value(Status.Plain, old.Site) { Known = Fact.Null, Traits = old.Traits & Traits.AtEntry }
            : null);

    /// <summary>The parameter that the operand is, or that disposing it would dispose.</summary>
    public ISymbol? ParameterIn(Operand operand) =>
        (ValueOf(operand) is { Status: Status.View } view
            ? view.Carrier == Carrier.Value || view.Has(Traits.Closes) ? view.Link : null
            : operand.Variable) is { IsInput: true, IsMember: false, Symbol: IParameterSymbol parameter }
        && !Body.IsReassigned(parameter)
            ? parameter.Key()
            : null;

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
    public void OnlyOnFailure(IOperation subject, Variable variable, Value value)
    {
        var onSuccess = _outcomes.FindLast(other => other.Variable == variable)?.OnSuccess ?? State.Values[variable];
        _outcomes.Add(new Outcome(subject, variable, onSuccess, value));
    }

    /// <summary>This run of the statement is the one in which the test comes out so.</summary>
    public void Presume(IOperation subject, bool succeeds) => _presumed = (subject, succeeds);

    /// <summary>Returns false if this run cannot have that outcome.</summary>
    public bool Resolve(IOperation subject, bool succeeded)
    {
        foreach (var outcome in _outcomes)
        {
            if (outcome.Subject == subject)
            {
                Set(outcome.Variable, succeeded ? outcome.OnSuccess : outcome.OnFailure);
            }
        }

        return _presumed != (subject, !succeeded);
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
