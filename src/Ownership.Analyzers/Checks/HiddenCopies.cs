using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Flow.Calls;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Checks;

/// <summary>Finds owners that are copied along with the record, struct or collection that they are in.</summary>
internal static class HiddenCopies
{
    public static Diagnostic? Check(IOperation operation, Body body) => operation switch
    {
        IWithOperation with => OfRecord(with, body),
        ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation
            when operation.Type is { SpecialType: SpecialType.None } && !operation.Type.IsOwner() => OfObject(operation, body),
        IInvocationOperation call when call.TargetMethod.Does(Effect.Copies) =>
            OfCollection(call.Arguments.LastOrDefault()?.Value ?? call.Instance, body),
        IObjectCreationOperation { Arguments.IsEmpty: false, Constructor: { } constructor } creation
            when constructor.Does(Effect.Copies) => OfCollection(creation.Arguments[0].Value, body),
        _ => operation.IsSpread()
            ? OfCollection(operation.ChildOperations.FirstOrDefault(), body)
            : null,
    };

    private static Diagnostic? OfRecord(IWithOperation with, Body body)
    {
        var replaced = with.Initializer.Initializers.OfType<IAssignmentOperation>()
            .Select(assignment => assignment.Target.ReferencedSymbol()?.Name);
        var copied = with.Type.OwningMembers().FirstOrDefault(member => !replaced.Contains(member.Name));
        var hasOwnCopy = (with.Type as INamedTypeSymbol)?.InstanceConstructors.Any(constructor =>
            constructor is { IsImplicitlyDeclared: false, Parameters.Length: 1 } && constructor.Parameters[0].Type.Is(with.Type));
        return copied is not null && hasOwnCopy != true && StaysOwner(with.Operand.Unwrap(), body) && ActsAsOwner(with, body)
            ? SecondName.Hidden(with.Syntax, KindOf(copied), copied.Name)
            : null;
    }

    // A struct is copied by any assignment. An object gets a second owner only by outliving its using.
    private static Diagnostic? OfObject(IOperation source, Body body)
    {
        var consumer = source.Consumer();
        var isAssigned = consumer is IVariableInitializerOperation || (consumer is ISimpleAssignmentOperation && !source.IsWritten());
        if (!(isAssigned || consumer is IReturnOperation or IArgumentOperation)
            || source.Type!.IsUnderSystem()
            || source.Type.OwningMembers().FirstOrDefault() is not { } member)
        {
            return null;
        }

        var fate = body.Fates.Of(source);
        var isUsing = source.ReferencedSymbol().IsUsingVariable() && consumer is not IReturnOperation { Kind: OperationKind.YieldReturn };
        var isCopy = source.Type!.IsValueType
            ? (fate & (isAssigned || isUsing ? Fate.Owned : Fate.Stored)) != 0 && StaysOwner(source, body)
            : isUsing && (fate & (Fate.Returned | Fate.Moved)) != 0;
        return isCopy ? SecondName.Hidden(source.Syntax, KindOf(member), member.Name) : null;
    }

    private static Diagnostic? OfCollection(IOperation? items, Body body)
    {
        var source = items?.Unwrap();
        var whole = source is IPropertyReferenceOperation { Property.Name: "Values", Instance: { } keyed } ? keyed.Unwrap() : source;
        if (source?.Type.HandleInside() is not { } handle
            || source.Type.IsHandle()
            || whole?.ReferencedSymbol() is not { } name
            || name.IsBorrowedMember()
            || body.Containers.MayLetGo(name))
        {
            return null;
        }

        var fate = body.Fates.Of(source);
        var isLent = body.Member is IMethodSymbol { ReturnType: var returned } && (returned.IsSequence() || returned.Name.Contains("ReadOnly"));
        var isCopy = name switch
        {
            ILocalSymbol => (fate & (Fate.Returned | Fate.Stored)) != 0 && (body.Fates.After(name, source.Syntax) & Fate.Spent) != 0,
            IParameterSymbol parameter => (fate & Fate.Stored) != 0 && !parameter.TakesOwnership()
                && parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.AnonymousFunction }
                && parameter.OriginalDefinition.Type.HandleInside() is not null,
            _ => (fate & (Fate.Stored | Fate.Moved)) != 0 || ((fate & Fate.Returned) != 0 && !isLent),
        };
        return isCopy ? SecondName.HiddenInCollection(source.Syntax, handle.OwnerKind()) : null;
    }

    private static bool ActsAsOwner(IOperation copy, Body body) => (body.Fates.Of(copy) & Fate.Owned) != 0;

    /// <summary>Whether the original will be disposed too, and is not just left behind by a move.</summary>
    private static bool StaysOwner(IOperation source, Body body)
    {
        var isDisposable = source.Type.IsDisposableHolder();
        return source.ReferencedSymbol() switch
        {
            ILocalSymbol local => local.IsUsingVariable()
                || (!Renaming.IsReplacedLater(source.Syntax) && (body.Fates.After(local, source.Syntax) & Fate.Owned) != 0),
            IParameterSymbol parameter => isDisposable && !parameter.TakesOwnership() && !Renaming.IsReplacedLater(source.Syntax)
                && parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.LocalFunction },
            { } member => isDisposable && !member.IsBorrowedMember() && !Renaming.IsReplacedLater(source.Syntax) && !body.Member.IsDisposal(),
            null => isDisposable && source is IInstanceReferenceOperation,
        };
    }

    private static OwnerKind KindOf(ISymbol member) => member.TypeOf().HandleInside().OwnerKind();
}
