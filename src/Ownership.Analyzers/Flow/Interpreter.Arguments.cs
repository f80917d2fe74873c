using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

// What passing an argument does to it.
internal sealed partial class Interpreter
{
    private Operand EvaluateArgument(IArgumentOperation argument, IMethodSymbol method, IOperation? receiver)
    {
        if (IsByReference(argument))
        {
            return Operand.Of(argument);
        }

        if (argument.Value.Unwrap() is not ITupleOperation tuple
            || !method.Stores(argument.Parameter!)
            || ContainerOf(receiver)?.IsBorrowedMember() == true)
        {
            return Evaluate(argument.Value);
        }

        // The call may decline the tuple, so its parts count as seen, not as taken.
        foreach (var element in tuple.Elements)
        {
            var part = Evaluate(element);
            HandOver(part, Destination.Store, receiver);
            Escape(part);
        }

        return Operand.Of(tuple);
    }

    private void PassAll(CallSite site)
    {
        for (var i = 0; i < site.Arguments.Length; i++)
        {
            if (site.Arguments[i] is { Parameter: { } parameter } argument && !IsByReference(argument))
            {
                Pass(site.Operands[i], parameter, site);
            }
        }

        foreach (var argument in site.Arguments)
        {
            if (IsByReference(argument))
            {
                PassByReference(argument, argument.Parameter!, site);
            }
        }
    }

    private void Pass(Operand argument, IParameterSymbol parameter, CallSite site)
    {
        var value = ValueOf(argument);
        if (value is null && argument.Variable is null)
        {
            return;
        }

        if (argument.Kind == OwnerKind.None && value is not { IsOwning: true } && parameter.IsMarkedTakesOwnership())
        {
            Adopt(argument, site.Call, hasReleaseAction: false);
        }
        else if (argument.Kind != OwnerKind.None && parameter.TakesOwnership())
        {
            var taker = site.Method.IsFromLibrary() ? Destination.Library : Destination.Callee;
            HandOver(argument, parameter.IsDeclaredAsHandle() ? taker : Destination.Keeper);
        }
        else if (parameter.Borrows() || (argument.Kind != OwnerKind.None && parameter.IsMarkedBorrowed()))
        {
            Borrow(argument, site.Method);
        }
        else if (value is not null && site.Method.Stores(parameter))
        {
            PutIn(argument, site);
        }
        else if (site.Method.Name != "ThrowIfNull")
        {
            Escape(argument);
        }
    }

    private void Borrow(Operand handle, IMethodSymbol callee)
    {
        Use(handle);
        if (handle.Unnamed?.Status == Status.Owned)
        {
            findings.Add(DroppedOwner.PassedToBorrower(handle.Syntax));
        }

        if (callee.IsFromLibrary() || callee.ReturnsOwner())
        {
            NoteCloned(handle);
        }
    }

    private void PutIn(Operand item, CallSite site)
    {
        if (ContainerOf(site.Container)?.IsBorrowedMember() == true)
        {
            Use(item);
            Drop(item);
            return;
        }

        HandOver(item, Destination.Store, site.Container);
        if (ValueOf(item) is not { Status: Status.HandedOver } stored)
        {
            return;
        }

        if (site.Call.IsBoolean())
        {
            OnlyOnSuccess(site.Call, item.Variable, stored with { Status = Status.Escaped });
        }
        else if (site.Method.MayDecline())
        {
            Escape(item);
        }
    }

    private void PassByReference(IArgumentOperation argument, IParameterSymbol parameter, CallSite site)
    {
        var place = EvaluatePlace(argument.Value);
        var variable = function.Find(place);
        if (parameter.RefKind == RefKind.Ref)
        {
            Forget(variable);
        }

        if (parameter.RefKind == RefKind.Ref || !parameter.IsDeclaredAsHandle())
        {
            Store(place, Operand.Of(place));
            return;
        }

        var isTry = site.Call.IsBoolean();
        if (isTry && IsExpectedToFail(site, place))
        {
            Store(place, Operand.Of(place));
            return;
        }

        var owning = IsSureToFill(parameter, site) ? Status.Owned : Status.Escaped;
        Store(place, Operand.Of(place, parameter.IsMarkedBorrowed() ? Status.Borrowed : owning));
        if (isTry && variable is not null)
        {
            var filled = _state.Values[variable];
            var onSuccess = parameter.IsFilledWhen();
            Set(variable, onSuccess ? filled : null);
            OnlyOnSuccess(site.Call, variable, onSuccess ? null : filled);
        }
    }

    private bool IsExpectedToFail(CallSite site, IOperation filled) =>
        (filled is IDiscardOperation && Assertions.IsOnlyReported(site.Call))
        || (site.Receiver is { } receiver && ValueOf(receiver)?.IsSpent == true);

    // A result other than a bool may be a status that says, in a way not known here, whether there is an owner.
    private static bool IsSureToFill(IParameterSymbol parameter, CallSite site) =>
        site.Call.IsBoolean()
        || site.Method.ReturnsVoid
        || (site.Call.Type?.TypeKind != TypeKind.Enum
            && parameter.NullableAnnotation == NullableAnnotation.NotAnnotated);
}
