using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

// Calls, which are known only by their signatures.
internal sealed partial class Interpreter
{
    private Operand Invoke(IInvocationOperation call)
    {
        if (call.ConfiguredDisposable() is { } disposable)
        {
            return Evaluate(disposable);
        }

        var method = call.TargetMethod;
        Operand? receiver = call.Instance is null ? null : Evaluate(call.Instance);
        if (receiver is { } disposed && (method.IsDisposeMethod() || IsCloseOfStream(method)))
        {
            Dispose(disposed, call);
            return Operand.Of(call);
        }

        return Call(call, method, receiver, call.Arguments);
    }

    private static bool IsCloseOfStream(IMethodSymbol method) =>
        method is { Name: "Close", ContainingNamespace.Name: "IO" } && method.IsUnderSystem();

    private Operand Call(
        IOperation call, IMethodSymbol method, Operand? receiver, ImmutableArray<IArgumentOperation> arguments)
    {
        var operands = new Operand[arguments.Length];
        for (var i = 0; i < operands.Length; i++)
        {
            operands[i] = IsByReference(arguments[i]) ? Operand.Of(arguments[i]) : Evaluate(arguments[i].Value);
        }

        var site = new CallSite(call, method, receiver, arguments, operands);
        if (method.IsFromLibrary() && CallLibrary(site) is { } special)
        {
            return special;
        }

        var result = ResultOf(site);
        if (receiver is { } instance)
        {
            Receive(instance, site);
        }

        PassAll(site);
        if (method.MethodKind == MethodKind.DelegateInvoke || IsOwnCode(method) || PassesThis(arguments))
        {
            ForgetMembers();
        }

        return result;
    }

    private bool IsOwnCode(ISymbol member) =>
        function.MutableMembers.Count > 0
        && function.Symbol.ContainingType.SelfAndBases()
            .Any(type => type.OriginalDefinition.Is(member.ContainingType?.OriginalDefinition));

    private static bool PassesThis(ImmutableArray<IArgumentOperation> arguments) =>
        arguments.Any(argument => argument.Value.Unwrap() is IInstanceReferenceOperation);

    private static bool IsByReference(IArgumentOperation argument) =>
        argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out;

    private Operand ResultOf(CallSite site)
    {
        var (call, method) = (site.Call, site.Method);
        if (method.ReturnsOwner() || (method.MethodKind == MethodKind.Constructor && call.Type.IsOwner()))
        {
            return NewOwner(call);
        }

        if (call.Type.IsHandle() && method.ReturnsBorrowed())
        {
            return Operand.Of(call, Status.Borrowed);
        }

        if (site.Receiver is { } task && IsPacked(task))
        {
            return method.Name switch
            {
                "ConfigureAwait" or "AsTask" or "WaitAsync" or "GetAwaiter" =>
                    Operand.Of(call) with { Unnamed = ValueOf(task) },
                "GetResult" => Unpack(task, call),
                _ => Operand.Of(call),
            };
        }

        return ViewOfResult(site);
    }

    private void Receive(Operand receiver, CallSite site)
    {
        if (receiver.Kind == OwnerKind.None)
        {
            if (site.Method.Removes())
            {
                Release(ContainerOf(site.Container));
            }
        }
        else if (site.Method.IsFromLibrary() || site.Method.ContainingType.SpecialType == SpecialType.System_Object)
        {
            UseMember(receiver, site.Method);
            NoteCloned(receiver);
        }
        else
        {
            Escape(receiver);
        }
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
        else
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
        if (place is IDiscardOperation && isTry && IsOnlyReported(site.Call))
        {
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

    // A result other than a bool may be a status that says, in a way not known here, whether there is an owner.
    private static bool IsSureToFill(IParameterSymbol parameter, CallSite site) =>
        site.Call.IsBoolean()
        || site.Method.ReturnsVoid
        || (site.Call.Type?.TypeKind != TypeKind.Enum
            && parameter.NullableAnnotation == NullableAnnotation.NotAnnotated);
}
