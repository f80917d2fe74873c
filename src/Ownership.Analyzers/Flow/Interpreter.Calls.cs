using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Operations;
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
            operands[i] = EvaluateArgument(arguments[i], method, (call as IInvocationOperation)?.Instance);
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
            if (site.Call.Type.IsOwner() || site.Arguments.Any(IsByReference))
            {
                NoteCloned(receiver);
            }
        }
        else
        {
            Escape(receiver);
        }
    }
}
