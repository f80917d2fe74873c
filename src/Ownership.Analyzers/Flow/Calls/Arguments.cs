using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Flow.Steps;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>What passing an argument does to it.</summary>
internal sealed class Arguments(
    Path path, Owners owners, HandOvers handOvers, Adoptions adoptions, Stores stores, ContainerCalls containers)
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

        running?.ForEach(each => path.Set(each.watcher, each.Item2));
        foreach (var argument in site.Arguments)
        {
            if (argument.IsByReference())
            {
                PassByReference(path.Function.Captures.Resolve(argument.Value), argument.Parameter!, site);
            }
        }
    }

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
        : Destination.Keeper;

    private void Pass(Operand argument, IParameterSymbol parameter, CallSite site)
    {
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
        else if (parameter.Borrows() || (argument.Kind != OwnerKind.None && parameter.IsMarkedBorrowed()))
        {
            Borrow(argument, site.Method);
        }
        else if (argument.Parts.Length > 0 && Callees.OnlyReads(parameter))
        {
            Array.ForEach(argument.Parts, part => Borrow(part, site.Method));
        }
        else if (site.Method.Keeps(parameter, site.Effect))
        {
            containers.Put(argument, site);
        }
        else if (value is { Status: Status.View, Carrier: Carrier.Value }
            && argument.Type.IsDisposable()
            && (site.Does(Effect.ClosesLater) || Wrappers.IsClosedInside(parameter)))
        {
            path.Report(DisposedValue.ByCallee(argument.Syntax, site.Method));
        }
        else if (value?.Status == Status.View && site.Receiver is not null && Wrappers.Stores(parameter))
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
        else if (!site.Does(Effect.GuardsNull)
            && !(site.Does(Effect.Searches) && value?.Status == Status.Owned && !site.Does(Effect.Drops)))
        {
            owners.Escape(argument);
        }
    }

    // A method that goes on to build or run the application may see the callback's last call.
    private bool IsLastRegistration(CallSite site) =>
        site.Method.Has(Role.KeepsCallback)
        && site.Container?.Unwrap() is IParameterReferenceOperation { Parameter: var application }
        && path.Body.Mentions.Of(application).All(use => use.MemberUsed()?.Has(Role.KeepsCallback) == true
            || use.Consumer() is IReturnOperation);

    private void Borrow(Operand handle, IMethodSymbol callee)
    {
        owners.Use(handle);
        if (handle.Unnamed?.Status == Status.Owned)
        {
            path.Report(DroppedOwner.PassedToBorrower(handle.Syntax));
        }

        if (callee.IsFromLibrary()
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
            : !parameter.IsDeclaredAsHandle() ? containers.Take(site, place)
            : parameter.IsMarkedBorrowed() ? Operand.Of(place, Status.Borrowed)
            : Operand.Of(place, IsSureToFill(parameter, site) ? Status.Owned : Status.Escaped);
        stores.Store(place, item ?? Operand.Of(place));
        if (item is not null && isTry && variable is not null)
        {
            var filled = path[variable];
            var onSuccess = parameter.IsFilledWhen();
            path.Set(variable, onSuccess ? filled : null);
            path.OnlyOnSuccess(site.Call, variable, onSuccess ? null : filled);
        }
    }

    private bool IsExpectedToFail(CallSite site, IOperation filled) =>
        (filled is IDiscardOperation && Assertions.IsOnlyReported(site.Call))
        || (site.Receiver is { } receiver && path.ValueOf(receiver)?.IsSpent == true);
}
