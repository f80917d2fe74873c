using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Checks;

/// <summary>Finds collections of owners that are copied while the original keeps its items.</summary>
internal static class CopiedCollections
{
    public static Diagnostic? Check(IOperation operation, Body body)
    {
        if (SourceOf(operation)?.Unwrap() is not { } source
            || !source.Type.ItemType().OwnsHandles()
            || Whole(source).ReferencedSymbol() is not { } name
            || name.IsBorrowedMember())
        {
            return null;
        }

        var copy = source.Ancestors().FirstOrDefault(outer => outer.Consumer() is IVariableInitializerOperation);
        var isFault = (AreBothOwners(source, name, body) && !body.Containers.MayLetGo(name))
            || Twins.IsUsedAfterSpending(Twins.LocalFilledBy(copy), name, source.Syntax, body);
        return isFault ? SecondName.HiddenInCollection(source.Syntax, source.Type.HandleInside().OwnerKind()) : null;
    }

    private static IOperation? SourceOf(IOperation copy) => copy switch
    {
        IInvocationOperation call when call.TargetMethod.Does(Effect.Copies) =>
            call.Arguments.LastOrDefault()?.Value ?? call.Instance,
        IObjectCreationOperation { Arguments.IsEmpty: false, Constructor: { } constructor } creation
            when constructor.Does(Effect.Copies) => creation.Arguments[0].Value,
        _ => copy.IsSpread() ? copy.ChildOperations.FirstOrDefault() : null,
    };

    // Of a dictionary's values, that is the dictionary.
    private static IOperation Whole(IOperation items) =>
        items is IPropertyReferenceOperation { Arguments.IsEmpty: true, Instance: { } outer }
        && outer.Type.ItemType() is not null
            ? outer.Unwrap()
            : items;

    private static bool AreBothOwners(IOperation source, ISymbol name, Body body)
    {
        var fate = body.Fates.Of(source);
        return name switch
        {
            ILocalSymbol =>
                fate.Has(Fate.Returned | Fate.Stored) && body.Fates.After(name, source.Syntax).Has(Fate.Spent),
            IParameterSymbol parameter => fate.Has(Fate.Stored)
                && !parameter.TakesOwnership()
                && parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.AnonymousFunction }
                && parameter.OriginalDefinition.Type.HandleInside() is not null,
            _ => fate.Has(Fate.Stored | Fate.Moved) || (fate.Has(Fate.Returned) && !ReturnsReadOnly(body.Member)),
        };
    }

    private static bool ReturnsReadOnly(ISymbol member) =>
        member is IMethodSymbol { ReturnType: var type } && (type.IsSequence() || type.Name.Contains("ReadOnly"));
}
