using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>
/// Tells what an ordinary call returns: new owners, a loan, or something that needs what it was given.
/// </summary>
internal sealed class Results(Path path, Views views, Work work, Callbacks callbacks)
{
    public Operand Of(CallSite site)
    {
        var (call, method) = (site.Call, site.Method);
        var result = LoanOf(site) ?? OwnersIn(site);
        if (site is { Receiver: { } items, Arguments.IsEmpty: true } && site.Does(Effect.Copies))
        {
            // Either the tasks or their copy may be waited for.
            work.Join(items);
        }

        var inputs = InputsOf(site);
        if (method.MethodKind == MethodKind.LocalFunction)
        {
            inputs.Add(Operand.Of(call, callbacks.Call(call, method)) with { Type = null });
        }

        if (call.Type.IsAwaitable() || (method is { IsAsync: true, ReturnsVoid: true } && method.IsInProject()))
        {
            return Start(site, result, inputs);
        }

        if (inputs.Count == 0 || result.Variable is not null
            || result.Unnamed is { Status: not (Status.Holding or Status.Empty) })
        {
            return result;
        }

        if (ShownBy(site) is { } shown)
        {
            return result.Unnamed?.Status == Status.Holding
                ? work.Start(result, shown)
                : result with { Unnamed = shown };
        }

        if (call.Type.IsSpanOrMemory())
        {
            // A user's method that returns a Memory may well return a copy.
            var isPart = method.IsUnderSystem() || (site.Receiver is not null && call.Type!.IsRefLikeType);
            return isPart && site.Subject is { } whole ? views.PartOf(whole, call) : result;
        }

        var view = method.IsLazy() ? views.DependingOn(inputs, call.Syntax, Carrier.Lambda) : WrapperOf(site);
        return result.Unnamed?.Status == Status.Holding
            ? work.Start(result, view)
            : result with { Unnamed = view ?? result.Unnamed };
    }

    private static Operand OwnersIn(CallSite site)
    {
        var (call, method) = (site.Call, site.Method);
        if (call is IObjectCreationOperation)
        {
            return call.Type.IsOwner() ? Operand.Of(call, Status.Owned)
                : call.Type.IsDisposableHolder()
                    ? method.MayDisposeItsObject() ? Operand.Of(call)
                    : Packs.NewHolder(call)
                : Operations.IsNewCollection(call) || call.Type.OwningMembers().Any() ? Operand.Of(call, Status.Empty)
                : Operand.Of(call);
        }

        if (site.Target is not null && site.Target.Summary()?.Result.Source != Source.New && !method.ReturnsOwner())
        {
            return Operand.Of(call);
        }

        if (site.Does(Effect.AdoptsResult) && site.Does(Effect.Releases) && site.Callbacks.Count() > 1)
        {
            return Operand.Of(call, new Value(Status.Owned, call.Syntax) { Traits = Traits.HasAction });
        }

        if (method.GivesOwner())
        {
            return Packs.Gift(call, isInferred: !method.ReturnsOwner());
        }

        var type = call.Type.TaskResult() ?? call.Type;
        if (type.IsHandle() && method.ReturnsBorrowed())
        {
            var loan = Loans.Of(call, call.Type.IsAwaitable());
            return method.HasBorrowedResult() && call.Type.IsHandle() ? Operand.Of(call, Status.Borrowed) : loan;
        }

        return type is not { SpecialType: SpecialType.None } || type.CarriesHandle() ? Operand.Of(call)
            : method.OriginalDefinition.ReturnType.HandleInside() is not null && method.MakesResult() ? Packs.Gift(call)
            : type.IsDisposableHolder() && method.MakesResult() ? Packs.NewHolder(call)
            : Operand.Of(call);
    }

    /// <summary>
    /// The result of a helper that gives no new owner: what it was given, a member, or some other borrow.
    /// </summary>
    private Operand? LoanOf(CallSite site)
    {
        if (!site.Method.ReturnsOwner() || site.Method.Loan() is not { } loan)
        {
            // Within a cycle of calls, the other paths decide.
            return path.Notes is not null && site.Method.IsHelper() && site.Method.Summary() is null
                ? Operand.Of(site.Call)
                : null;
        }

        var (call, isPlain) = (site.Call, site.Call.Type.IsHandle());
        if (isPlain && loan is { Source: Source.Input, Name: { } input })
        {
            var same = site.ArgumentFor(input)
                ?? Operand.Of(call) with { Variable = path.Function.Variables.Declared(input) };
            return same with { Syntax = call.Syntax, IsInferred = true };
        }

        if (isPlain && loan is { Source: Source.Lent, Name: { } lender } && site.ArgumentFor(lender) is { } scope)
        {
            return Operand.Of(
                call, new Value(Status.Borrowed, call.Syntax) { Link = scope.Variable, IsInferred = true });
        }

        // A caller that has to do with the member itself may be replacing or releasing it.
        if (isPlain
            && loan is { Source: Source.Lent, Name: { } member }
            && path.Function.Places.IsOwnCode(site.Method, (call as IInvocationOperation)?.Instance)
            && (path.Notes is not null || path.Body.Member.IsClosing()
                || path.Body.Mentions.Of(member).Any(Operations.IsWritten)))
        {
            return Operand.Of(call) with { Variable = path.Function.Variables.Declared(member), IsInferred = true };
        }

        return loan.Source == Source.Lent && (isPlain || call.Type.TaskResult().IsHandle())
            && !path.Body.Containers.TakesOutAfter(site.Method)
            ? Loans.Of(call, call.Type.IsAwaitable())
            : Operand.Of(call);
    }

    /// <summary>The view that the callee's summary shows its result to be of an argument.</summary>
    private Value? ShownBy(CallSite site)
    {
        foreach (var pair in site.Call.Type.CanBeReleased() ? site.Method.Summary()?.Views ?? [] : [])
        {
            var (argument, shown) = (site.ArgumentFor(pair.Key), pair.Value);
            if (argument is not null && views.DependingOn(argument.Leaves, site.Call.Syntax, shown.Carrier) is { } view)
            {
                var inner = path.ValueOf(argument) is { Status: Status.View } whole ? whole : null;
                var isValue = inner is null ? argument.Kind != OwnerKind.None : inner.Carrier == Carrier.Value;
                return isValue ? view with { Traits = shown.Traits }
                    : shown.Carrier == Carrier.Value ? view with { Carrier = inner?.Carrier ?? Carrier.Object }
                    : view;
            }
        }

        return null;
    }

    // Only a wrapper that takes no say in the matter is sure to close what it wraps.
    private static bool Closes(CallSite site, IParameterSymbol parameter) =>
        parameter.Type.IsDisposable()
        && (site.Does(Effect.Wraps)
            ? IsToldToClose(site) ?? site.Does(Effect.Closes)
            : site.Call is IObjectCreationOperation creation && Wrappers.Closes(parameter, creation));

    private static bool? IsToldToClose(CallSite site)
    {
        var (flag, spares) = KnownMembers.ClosingFlagOf(site.Method.ContainingType.Name);
        return site.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == flag) is { } told
            ? told.Value.ConstantValue.Value is bool value && value != spares
            : null;
    }

    /// <summary>The views and the borrowed handles that the result may go on using.</summary>
    private List<Operand> InputsOf(CallSite site)
    {
        var inputs = new List<Operand>();
        if (site.Receiver is { } receiver && (path.ValueOf(receiver)?.Status == Status.View
            || (site.Method.ExtensionReceiver() is { } first && first.Borrows()
                && first.IsUsedLater(site.Method) != false)))
        {
            inputs.Add(receiver);
        }

        for (var i = 0; i < site.Operands.Length; i++)
        {
            var parameter = site.Arguments[i].Parameter;
            var mayUse = site.Operands[i].Kind == OwnerKind.None
                ? site.Operands[i].Leaves.Any(leaf => path.ValueOf(leaf)?.Status == Status.View)
                : !site.Method.IsFromLibrary() && parameter?.OnlyBorrows() == true;
            var isLater = site.Call.Type.IsAwaitable() || site.Call.Type.IsSequence()
                || (site.Method.IsAsync && site.Method.IsInProject());
            if (mayUse && parameter is not null && !(isLater && parameter.IsUsedLater(site.Method) == false))
            {
                inputs.AddRange(site.Operands[i].Leaves);
            }
        }

        return inputs;
    }

    private Operand Start(CallSite site, Operand result, List<Operand> inputs)
    {
        var earlier = site.Operands.Prepend(site.Receiver).OfType<Operand>()
            .Where(input => input.Kind == OwnerKind.None);
        result = site.Does(Effect.Takes) ? result : result with { Work = [.. earlier.SelectMany(work.Of)] };
        if (result.Work.Length > 0
            && site.Method.Parameters.Any(task => task.Type.IsTask() && task.Is(Deeds.GivenUpOn)))
        {
            path.MayFail(new Failure(Risk.Timeout, site.Call.Syntax));
        }

        if (inputs.Count == 0 || site.Method.Parameters.Any(parameter => site.Method.Keeps(parameter, site.Effect)))
        {
            return result;
        }

        // Disposing a socket is a way to end its read, and a callee that cannot be seen may have taken a clone.
        var isDoubtful = site.Receiver is { } receiver && inputs.Contains(receiver)
            ? site.Method.IsUnderSystem()
            : site.Method.Parameters.Any(parameter =>
                parameter.Borrows() && parameter.IsUsedLater(site.Method) is null);
        var need = views.DependingOn(inputs, site.Call.Syntax, Carrier.Task);
        return work.Start(result, need, isDoubtful ? Traits.Doubtful : Traits.None);
    }

    private Value? WrapperOf(CallSite site)
    {
        for (var i = 0; i < site.Operands.Length && site.Call.Type.CanRefer(); i++)
        {
            var operand = site.Operands[i];
            if (site.Arguments[i].Parameter is { } parameter
                && (operand.Kind == OwnerKind.None || parameter.OnlyBorrows())
                && views.DependingOn(operand.Leaves, site.Call.Syntax, Carrier.Object) is { } view
                && IsKept(operand, parameter, site))
            {
                var isWhole = path.ValueOf(operand) is { } inner
                    && (inner.Carrier == Carrier.Value || inner.Has(Traits.Closes));
                return isWhole && Closes(site, parameter) ? view with { Traits = view.Traits | Traits.Closes } : view;
            }
        }

        return null;
    }

    // A value that the framework will close is reported for that.
    private bool IsKept(Operand operand, IParameterSymbol parameter, CallSite site) =>
        site.Does(Effect.ClosesLater) && operand.Type.IsDisposable()
            ? path.ValueOf(operand)?.Carrier != Carrier.Value
            : site.Does(Effect.Wraps) || (site.Call is IObjectCreationOperation && Wrappers.Keeps(parameter));
}
