namespace Ownership.Analyzers.Flow;

/// <summary>Drops the variables that nothing can name again, and reports the owners among them.</summary>
internal sealed class Leaks(Function function, Findings findings)
{
    /// <summary>What is left of a state when a call is refused for a null argument.</summary>
    public static State Excuse(State state) => state.Map(value => value.Has(Traits.Excused) ? null : value);

    /// <summary>Prepares a state for the block that it has reached.</summary>
    public State Admit(Stop stop, State state)
    {
        var block = stop.Block;
        if (block.IsExcused())
        {
            state = Excuse(state);
        }

        // Parameters that are never named expire only after the entry block, so that a stub's throw is seen first.
        var position = block.Kind == BasicBlockKind.Entry ? -1 : function.Timeline.StartOf(block);
        var isCaught = state.Failure is not null && stop.Detour?.Cause is null && block.Kind != BasicBlockKind.Exit;
        state = Expire(state, position, stop.IsAborted);
        return isCaught ? Catch(state).By(state.Trails?.Then(new Decision(HandlerOf(state.Failure!), true))) : state;
    }

    public State Expire(State state, int position, bool forgives)
    {
        var values = state.Values.HasExpired(position)
            ? state.Values.Expire(position, forgives ? null : Reporter(state.Failure))
            : state.Values;
        return state with { Values = values, Facts = state.Facts.Expire(position) };
    }

    public void Report(Variable variable, Value value, Failure? failure)
    {
        if (value.Has(Traits.OfCaller))
        {
            ReportOutlivingTheCall(value, failure);
        }
        else if (value.Has(Traits.Unfinished))
        {
            ReportUnfinished(value, failure);
        }
        else if (!value.IsOwed)
        {
            return;
        }
        else if (failure is null or { Risk: Risk.Throw })
        {
            findings.Add(value.Status == Status.Holding ? DroppedOwner.LeakedInside(value.Site, value.Carrier)
                : variable.Symbol is null ? DroppedOwner.Discarded(value.Site)
                : DroppedOwner.Leaked(value.Site, value.StoredBy));
        }
        else if (failure.Risk == Risk.Call || IsUsedOnlyHere(variable, value))
        {
            findings.Suggest(value.Site, () => UnprotectedOwner.Across(value.Site, failure.Site));
        }
        else
        {
            findings.AddLast(value.Site, () => DroppedOwner.OnFailure(value.Site, value.Carrier, failure));
        }
    }

    private static CatchClauseSyntax? HandlerOf(Failure failure) =>
        failure.Site.FirstAncestorOrSelf<TryStatementSyntax>()?.Catches.FirstOrDefault();

    // What was running when something else failed is not held against the handler.
    private static State Catch(State state) => state.Failure!.Risk switch
    {
        Risk.Throw => state.Failing(null),
        var risk => state.Failing(null).Map(value =>
            value.Status == Status.Outliving || (value.Status == Status.Running && risk != Risk.Timeout) ? null
            : value.IsInferred ? value
            : value with { IsInferred = true }),
    };

    // An object that a method makes, uses and disposes itself is like any other disposable in that.
    private bool IsUsedOnlyHere(Variable variable, Value value) =>
        value is { Status: Status.Holding, Carrier: Carrier.Object }
        && variable.Symbol is { } name
        && name.TypeOf().IsDisposableHolder()
        && !function.Body.Fates.Of(name).Has(Fate.Returned | Fate.Stored);

    private Action<Variable, Value> Reporter(Failure? failure) => (variable, value) => Report(variable, value, failure);

    private void ReportOutlivingTheCall(Value value, Failure? failure)
    {
        var isKeptAlive = value.Link!.IsCloned && !value.Has(Traits.NeedsHandle);
        if (failure is null or { Risk: Risk.Throw or Risk.Timeout } && !isKeptAlive)
        {
            findings.Add(value.Carrier == Carrier.Value
                ? EscapedValue.OfCaller(value)
                : SpentHandle.OfCaller(value));
        }
    }

    // A field's initializer is outside the constructor, so for it the failure is the place to report.
    private void ReportUnfinished(Value field, Failure? failure)
    {
        var isInitializer = field.Site is VariableDeclaratorSyntax or PropertyDeclarationSyntax;
        if (failure?.Risk == Risk.Call && !isInitializer && failure.Site != field.Site)
        {
            findings.Suggest(field.Site, () => UnprotectedOwner.InConstructor(field.Site, failure.Site));
        }
        else if (failure is { Risk: not Risk.Call })
        {
            var place = isInitializer ? failure.Site : field.Site;
            findings.AddLast(place, () => DroppedOwner.InConstructor(place, field.Site, failure.Site));
        }
    }
}
