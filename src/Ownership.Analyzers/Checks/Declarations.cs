namespace Ownership.Analyzers.Checks;

/// <summary>Finds locals that are wrong whichever path is taken.</summary>
internal static class Declarations
{
    public static Diagnostic? Check(IOperation operation, Body body) => operation switch
    {
        IVariableDeclaratorOperation { Initializer.Value: { } value } declarator => declarator.Syntax.IsUsingResource()
            ? OfProperty(value, declarator.Syntax, body)
                ?? OfOwnField(value, declarator.Syntax, body)
                ?? OfTask(declarator, body)
            : OfTuple(declarator, value.Unwrap(), body),
        IUsingOperation { Resources: var resource } => OfProperty(resource, resource.Syntax, body),
        IInvocationOperation { Instance: IPropertyReferenceOperation { Instance: var holder } lent } call
            when call.TargetMethod.Does(Effect.Disposes) && holder is IParameterReferenceOperation
            && !body.Member.IsClosing() && !body.Member.IsHelper()
            && holder.ReferencedSymbol() is IParameterSymbol parameter && !parameter.TakesOwnership() =>
            OfProperty(lent, lent.Syntax, body),
        _ => null,
    };

    // As in 'using var mine = _shared;', where a Clone() was meant. A Unique is used up that way on purpose.
    private static Diagnostic? OfOwnField(IOperation resource, SyntaxNode place, Body body) =>
        resource.Unwrap() is IFieldReferenceOperation { Instance: IInstanceReferenceOperation, Field: var field } lent
        && field.Type.OwnerKind() == OwnerKind.Shared
        && body.Member is IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.PropertyGet } method
        && (method.DeclaredAccessibility != Accessibility.Private || method.IsHelper())
        && !method.IsClosing()
        && (method.IsHelper() || !method.RunsOnce())
        && Invariants.IsReleasedByDisposal(field)
        && !field.IsBorrowedMember()
        && !body.Containers.MayLetGo(field)
            ? BorrowedHandle.Spent(place, OwnerKind.Shared, "disposed", lent.Syntax)
            : null;

    // A property lends, and an object that is disposable will release what it lent.
    private static Diagnostic? OfProperty(IOperation resource, SyntaxNode place, Body body) =>
        resource.Unwrap() is IPropertyReferenceOperation { Property: var property } lent
        && property.HoldsAHandle()
        && (!property.IsTOfAStruct()
            || (lent.Instance is IParameterReferenceOperation { Parameter: var message } && !message.TakesOwnership()
                && !message.ContainingSymbol.IsHelper()))
        && lent.Instance is not (null or IInstanceReferenceOperation)
        && property.GetMethod.Summary()?.Result.Source is null or Source.Lent
        && property.ContainingType is var holder && !holder.IsARecord()
        && (holder.IsDisposableHolder() || holder.TypeKind == TypeKind.Interface
            || (!property.OriginalDefinition.Type.IsHandle() && !IsResultOfACall(lent.Instance, body)))
        && !holder.Is(body.Member.ContainingType)
        && !property.IsBorrowedMember()
        && !body.Member.IsDisposal()
        && !Renaming.IsReplacedLater(lent.Syntax)
            ? BorrowedHandle.Spent(place, lent.Type.OwnerKind(), "disposed", lent.Syntax)
            : null;

    // A wrapper such as a Result<T> is only how a call gives its owner.
    private static bool IsResultOfACall(IOperation wrapper, Body body) =>
        (wrapper is ILocalReferenceOperation { Local: var local } ? body.Mentions.InitializerOf(local) : wrapper)
            is IInvocationOperation or IAwaitOperation;

    private static Diagnostic? OfTask(IVariableDeclaratorOperation task, Body body) =>
        task.Symbol.Type.TaskResult().IsOwner()
        && body.Mentions.Of(task.Symbol).All(mention => body.Fates.Of(mention) == Fate.Read)
            ? AdoptedTask.ByUsing(task.Syntax)
            : null;

    // Paths follow a tuple as a whole, and so miss an element that is left when another is disposed.
    private static Diagnostic? OfTuple(IVariableDeclaratorOperation declarator, IOperation value, Body body)
    {
        if (declarator.Symbol.Type is not INamedTypeSymbol { IsTupleType: true } tuple
            || ((value as IAwaitOperation)?.Operation ?? value) is not IInvocationOperation call
            || !call.TargetMethod.GivesOwner())
        {
            return null;
        }

        var taken = body.Mentions.Of(declarator.Symbol)
            .Where(mention => body.Fates.Of(mention) != Fate.Read)
            .Select(mention => (mention.Consumer() as IFieldReferenceOperation)?.Field.CorrespondingTupleField)
            .ToList();
        var left = tuple.TupleElements.FirstOrDefault(element =>
            tuple.IsSureToOwn(element.Type) && !taken.Any(element.CorrespondingTupleField.Is));
        return left is not null && taken.Count > 0 && !taken.Contains(null)
            ? DroppedOwner.HalfLeaked(declarator.Syntax, left)
            : null;
    }
}
