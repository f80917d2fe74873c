using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>What passing an argument does to it.</summary>
internal sealed class Arguments(
    Path path,
    Owners owners,
    HandOvers handOvers,
    Adoptions adoptions,
    Stores stores,
    ContainerCalls containers,
    Takings takings,
    Lifetimes lifetimes)
{
    /// <param name="site">The call.</param>
    /// <param name="result">Its result, which has taken on the work of the arguments if it is a task.</param>
    public void PassAll(CallSite site, Operand? result = null)
    {
        var running = result?.Work.Select(watcher => (watcher, path[watcher])).ToList();
        for (var i = 0; i < site.Arguments.Length; i++)
        {
            if (site.Arguments[i] is { Parameter: { } parameter } argument && !argument.IsByReference())
            {
                Pass(site.Operands[i], parameter, site);
            }
        }

        if (site is { Receiver: { } receiver } && site.Method.ExtensionReceiver() is { } first)
        {
            Pass(receiver.Inferred(), first, site);
        }

        takings.TakeParts(site);
        running?.ForEach(each => path.Set(each.watcher, each.Item2));
        foreach (var argument in site.Arguments)
        {
            if (argument.IsByReference() && !site.Method.Has(Role.OnlyLooks))
            {
                PassByReference(path.Function.Captures.Resolve(argument.Value), argument.Parameter!, site);
            }
        }
    }

    /// <summary>The plain object that a helper has just given an owner.</summary>
    public Variable? AdoptedBy(CallSite site) => site.Operands.Select(operand => operand.Name)
        .FirstOrDefault(name => path[name] is { IsAdopted: true } value && value.Site == site.Call.Syntax);

    // A result other than a bool may be a status that says, in a way not known here, whether there is an owner.
    private static bool IsSureToFill(IParameterSymbol parameter, CallSite site) =>
        site.Call.IsBoolean()
        || site.Method.ReturnsVoid
        || (site.Call.Type?.TypeKind != TypeKind.Enum
            && parameter.NullableAnnotation == NullableAnnotation.NotAnnotated);

    private static Destination TakerOf(Operand argument, IParameterSymbol parameter, IMethodSymbol callee) =>
        parameter.IsDeclaredAsHandle() ? callee.IsFromLibrary() ? Destination.Library : Destination.Callee
        : callee.Has(Role.Sends) && argument.Type.IsHandle() && argument.Variable is { IsMember: false }
            ? Destination.Callee
        : argument.Type.IsScope() && Wrappers.Keeps(parameter) ? Destination.Store
        : Destination.Keeper;

    private void Pass(Operand argument, IParameterSymbol parameter, CallSite site)
    {
        path.Notes?.Note(argument.Variable, parameter.Deeds() & Deeds.Stocked);
        if (path[argument.Variable] is { Status: Status.Empty } empty && parameter.Is(Deeds.Stocked))
        {
            path.Set(argument.Variable,
                empty with { Status = Status.Holding, Carrier = Carrier.Collection, IsInferred = true });
        }

        var value = path.ValueOf(argument);
        if (value is null
            && argument is { Variable: null, Origin: null, Member: null, Parts.Length: 0, Work.Length: 0 })
        {
            return;
        }

        if (argument.Parts.Length > 0 && parameter.TakesOwnership())
        {
            handOvers.Give(argument.Inferred(), Destination.Keeper);
        }
        else if (argument.Kind == OwnerKind.None
            && value is not { IsOwning: true }
            && parameter.IsMarkedTakesOwnership())
        {
            adoptions.Adopt(argument, site.Call, hasReleaseAction: false);
        }
        else if (argument.Kind != OwnerKind.None && parameter.TakesOwnership())
        {
            handOvers.Give(argument, TakerOf(argument, parameter, site.Method));
        }
        else if (parameter.Taking() is { } end)
        {
            if (end.Known is not null && !takings.IsTaken(argument, end, site))
            {
                return;
            }

            if (end.ContainerAmong(site.Arguments) is { } container)
            {
                stores.PutIn(container, argument.Inferred());
            }

            // What comes back as the result was only passed through.
            else if (site.Method.Loan() is not { Source: Source.Input } loan || !loan.Name.Is(parameter.Key()))
            {
                takings.Take(argument, end, parameter.Deeds(), site.Call);
            }
        }
        else if (LambdaEnd(parameter, site) is { } taken)
        {
            takings.Take(argument, taken, Deeds.Used, site.Call);
        }
        else if (IsLent(argument, parameter, site))
        {
            Borrow(argument, parameter);
        }
        else if (argument.Kind == OwnerKind.None && site.Method.IsHelper()
            && site.Method.Summary()?.EndOf(parameter) is { IsAdopted: true } or { Status: Status.Released }
            && site.Method.Summary()!.EndOf(parameter)!.Status is var adopted)
        {
            adoptions.Adopt(argument.Inferred(), site.Call, adopted == Status.AdoptedWithAction);
        }
        else if ((value is { IsAdopted: true } || (argument.Type.IsHandle() && site.Method.ReturnsVoid))
            && site.Method.Summary()?.EndOf(parameter)?.Status == Status.Disposed)
        {
            owners.Dispose(argument, site.Call);
        }
        else if (argument.Parts.Length > 0 && (parameter.OnlyReads() || parameter.BorrowsTuple()))
        {
            Array.ForEach(argument.Parts, part => Borrow(part, parameter));
        }
        else if (site.Method.Keeps(parameter, site.Effect))
        {
            containers.Put(argument, site);
        }
        else if (value is { Status: Status.View, Carrier: Carrier.Value }
            && argument.Type.IsDisposable()
            && (site.Does(Effect.ClosesLater) || site.Method.Summary()?.EndOf(parameter)?.Status == Status.Disposed))
        {
            path.Report(DisposedValue.ByCallee(argument.Syntax, site.Method));
            if (path.Notes is not null && !site.Does(Effect.ClosesLater))
            {
                owners.Dispose(argument, site.Call);
            }
        }
        else if (value?.Status == Status.View && site is { Receiver: not null, Method.ReturnsVoid: true }
            && parameter.Is(Deeds.Kept))
        {
            containers.Attach(argument, value, site);
        }
        else if (value is { Status: Status.View, Carrier: Carrier.Lambda } && IsLastRegistration(site))
        {
            containers.Attach(argument, value, site);
        }
        else if (site.Does(Effect.Copies) && site.Receiver is not null)
        {
            containers.PutAll(argument, site);
        }
        else if (site.Does(Effect.Compares))
        {
            owners.Compare(argument, site.Call);
        }
        else if (value?.Status == Status.Owned && site.Method.ReturnsVoid && site.Method.Has(Role.OnlyLooks))
        {
            path.Infer(argument.Variable);
        }
        else if (!site.Does(Effect.GuardsNull)
            && !(site.Does(Effect.Searches) && value?.Status == Status.Owned && !site.Does(Effect.Drops)))
        {
            if (argument.Type.IsHandle() && !OnlyTellsApart(parameter, site))
            {
                owners.Use(argument);
            }

            owners.Escape(argument);
        }
    }

    // What a delegate that is known to be one lambda does to a handle, unless it only borrows that.
    private static Value? LambdaEnd(IParameterSymbol parameter, CallSite site) =>
        parameter.Type.IsHandle() && site.Target?.Summary() is { } summary
        && summary.Function.Parameters.ElementAtOrDefault(parameter.Ordinal) is { } own
        && summary.FateOf(own).Has(Fate.Owned)
            ? summary.EndOf(own) ?? new Value(Status.Escaped, site.Call.Syntax)
            : null;

    private static bool OnlyTellsApart(IParameterSymbol parameter, CallSite site) =>
        site.Does(Effect.ToleratesSpent | Effect.Searches | Effect.Removes | Effect.Quiet)
        || parameter.Name is "key" or "comparisonValue"
        || site.Method.ContainingType.Name.EndsWith("Assert", StringComparison.Ordinal);

    private static bool IsLent(Operand argument, IParameterSymbol parameter, CallSite site) =>
        argument.Kind == OwnerKind.Holder
            ? parameter.IsMarkedBorrowed() || (parameter.OnlyReads() && site.Method.IsHelper())
        : parameter.IsDeclaredAsHandle() || parameter.IsMarkedBorrowed() ? parameter.Borrows()
        : parameter.Borrows()
            && !site.Method.Keeps(parameter, site.Effect)
            && !(site.Method.Summary() is { } summary
                && (summary.EndsOf(parameter).Any(end => end?.Status != Status.View)
                    || (site.Method.IsHelper() && summary.FateOf(parameter) != Fate.Read)))

            // An Action has no place for a mark, and a Unique that is made for the call can only be meant as a gift.
            && !(argument is { Kind: OwnerKind.Unique, Unnamed.Status: Status.Owned } && site.Method.IsUnderSystem());

    // A method that goes on to build or run the application may see the callback's last call.
    private bool IsLastRegistration(CallSite site) =>
        site.Method.Has(Role.KeepsCallback)
        && site.Container?.Unwrap() is IParameterReferenceOperation { Parameter: var application }
        && path.Body.Mentions.Of(application).All(use => use.MemberUsed()?.Has(Role.KeepsCallback) == true
            || use.Consumer() is IReturnOperation);

    public void Borrow(Operand handle, IParameterSymbol parameter)
    {
        var callee = parameter.ContainingSymbol as IMethodSymbol;
        owners.Use(handle);
        if ((callee is null || !parameter.IsDeclaredAsHandle()) && path[handle.Variable]?.Status == Status.Stored)
        {
            path.Infer(handle.Variable);
        }

        if (callee is { MethodKind: not MethodKind.Constructor } && callee.IsHelper()
            && callee.Summary()?.KeptViews.TryGetValue(parameter.Key(), out var view) == true
            && !path.Body.Containers.MayUndo(handle.Syntax))
        {
            lifetimes.Keep(handle, view);
        }

        if (path.ValueOf(handle) is { Status: Status.Owned, IsScoped: false } owner)
        {
            var isStored = !parameter.IsMarkedBorrowed()
                && (Wrappers.Keeps(parameter) || callee.Summary()?.FateOf(parameter).Has(Fate.Owned) == true);
            if (handle.Variable is null)
            {
                path.Report(DroppedOwner.PassedToBorrower(handle.Syntax, isStored ? callee : null));
            }
            else if (isStored)
            {
                path.Set(handle.Variable, owner with { StoredBy = callee });
            }
        }

        if (callee is null || (handle.Kind == OwnerKind.Shared && parameter.Is(Deeds.Cloned))
            || callee.IsFromLibrary()
            || callee.ReturnsOwner()
            || (callee.MethodKind == MethodKind.Constructor && callee.ContainingType.IsDisposableHolder()))
        {
            owners.NoteCloned(handle);
        }
    }

    private void PassByReference(IOperation place, IParameterSymbol parameter, CallSite site)
    {
        var variable = path.Function.Variables.Find(place);
        if (parameter.RefKind == RefKind.Ref && !(site.Does(Effect.Exchanges) && site.Method.ReturnsVoid))
        {
            path.Forget(variable);
        }

        var isTry = site.Call.IsBoolean();
        var item = parameter.RefKind == RefKind.Ref || (isTry && IsExpectedToFail(site, place)) ? null
            : !parameter.IsDeclaredAsHandle() && !IsGivenAsT(parameter, site) ? containers.Take(site, place)
            : parameter.IsMarkedBorrowed() ? Operand.Of(place, Status.Borrowed)
            : parameter.Loan() is { } loan ? loan.Source == Source.Lent ? Loans.Of(place, isTask: false) : null
            : Operand.Of(place, new Value(IsSureToFill(parameter, site) ? Status.Owned : Status.Escaped, place.Syntax)
            {
                IsInferred = !parameter.IsDeclaredAsHandle() || Assertions.IsOnlyReported(site.Call),
            });
        var stored = site.Does(Effect.Exchanges) ? site.Operands[site.IndexOf(1)].Known : null;
        stores.Store(place, item ?? Operand.Of(place) with { Known = stored });
        if (item is not null && isTry && variable is not null)
        {
            var filled = path[variable];
            var onSuccess = parameter.IsFilledWhen();
            path.Set(variable, onSuccess ? filled : null);
            path.OnlyOnSuccess(site.Call, variable, onSuccess ? null : filled);
        }
    }

    private static bool IsGivenAsT(IParameterSymbol parameter, CallSite site) =>
        parameter.Type.IsHandle()
        && site.Method.GivesAsT(parameter.OriginalDefinition.Type)
        && !Contracts.Lends(site.Method, parameter);

    private bool IsExpectedToFail(CallSite site, IOperation filled) =>
        (filled is IDiscardOperation && Assertions.IsOnlyReported(site.Call))
        || (site.Receiver is { } receiver && path.ValueOf(receiver)?.IsSpent == true);
}
