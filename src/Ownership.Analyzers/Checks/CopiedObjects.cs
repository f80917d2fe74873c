namespace Ownership.Analyzers.Checks;

/// <summary>Finds owners that are copied along with the record, struct or object that they are in.</summary>
internal static class CopiedObjects
{
    public static Diagnostic? Check(IOperation operation, Body body) => operation switch
    {
        IWithOperation with => OfRecord(with, body),
        ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation
            when operation.Type?.SpecialType == SpecialType.None => OfVariable(operation, body),
        IInvocationOperation { Instance: IInstanceReferenceOperation { Type: var type } } call
            when call.TargetMethod.Does(Effect.Copies) && type.IsDisposableHolder() => OfThis(call, type, body),
        _ => null,
    };

    private static Diagnostic? OfRecord(IWithOperation with, Body body)
    {
        var replaced = with.Initializer.Initializers.OfType<IAssignmentOperation>()
            .Select(assignment => assignment.Target.ReferencedSymbol()?.Name);
        if (with.Type.OwningMembers().FirstOrDefault(member => !replaced.Contains(member.Name)) is not { } copied
            || HasCopyConstructor(with.Type))
        {
            return null;
        }

        var source = with.Operand.Unwrap();
        var areBothOwners = body.Fates.Of(with).Has(Fate.Owned) && StaysOwner(source, body);
        return areBothOwners || Twins.SpoilEachOther(source, with, body) ? Report(with, copied) : null;
    }

    private static Diagnostic? OfThis(IOperation copy, ITypeSymbol? type, Body body) =>
        type.OwningMembers().FirstOrDefault(member => body.Mentions.Of(member).Count == 0) is { } copied
            ? Report(copy, copied)
            : null;

    // A struct is copied by any assignment. An object gets a second owner only by outliving its using.
    private static Diagnostic? OfVariable(IOperation source, Body body)
    {
        var consumer = source.Consumer();
        var isAssigned = consumer is IVariableInitializerOperation or ISimpleAssignmentOperation;
        if (!(isAssigned || consumer is IReturnOperation { Kind: OperationKind.Return } or IArgumentOperation)
            || source.Type.OwningMembers().FirstOrDefault() is not { } copied)
        {
            return null;
        }

        var fate = body.Fates.Of(source);
        var isUsing = source.ReferencedSymbol().IsUsingVariable();
        if (!source.Type!.IsValueType)
        {
            var outlives = isUsing && (fate.Has(Fate.Returned | Fate.Moved) || IsLeftBehind(source, body));
            return outlives ? Report(source, copied) : null;
        }

        var areBothOwners = (fate.Has(isAssigned || isUsing ? Fate.Owned : Fate.Stored) && StaysOwner(source, body))
            || (isUsing && IsLeftBehind(source, body));
        return areBothOwners || Twins.SpoilEachOther(source, source, body) ? Report(source, copied) : null;
    }

    // A method that goes on to wait, or to use the object, may only have lent it for that time.
    private static bool IsLeftBehind(IOperation source, Body body) =>
        DisposedGifts.IsKept(source, body)
        && source.Syntax.FirstAncestorOrSelf<StatementSyntax>() is { Parent: BlockSyntax block } statement
        && block.Statements.Last() == statement
        && block.Span.Contains(source.ReferencedSymbol()!.Locations[0].SourceSpan);

    private static bool HasCopyConstructor(ITypeSymbol? type) =>
        type is INamedTypeSymbol named
        && named.InstanceConstructors.Any(constructor =>
            constructor is { IsImplicitlyDeclared: false, Parameters: { Length: 1 } only } && only[0].Type.Is(type));

    /// <summary>Whether the original will be disposed too, and is not just left behind by a move.</summary>
    private static bool StaysOwner(IOperation source, Body body)
    {
        var name = source.ReferencedSymbol();
        if (name.IsUsingVariable() || Renaming.IsReplacedLater(source.Syntax))
        {
            return name.IsUsingVariable();
        }

        return name switch
        {
            ILocalSymbol => body.Fates.After(name, source.Syntax).Has(Fate.Owned),
            _ when !source.Type.IsDisposableHolder() => false,
            IParameterSymbol parameter => !parameter.TakesOwnership()
                && parameter.ContainingSymbol is IMethodSymbol { MethodKind: var kind }
                && kind is MethodKind.Ordinary or MethodKind.LocalFunction,
            null => source is IInstanceReferenceOperation,
            _ => !name.IsBorrowedMember() && !body.Member.IsDisposal(),
        };
    }

    private static Diagnostic Report(IOperation copy, ISymbol member) =>
        SecondName.Hidden(copy.Syntax, member.TypeOf().HandleInside().OwnerKind(), member.Name);
}
