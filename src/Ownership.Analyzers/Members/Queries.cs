namespace Ownership.Analyzers.Members;

/// <summary>Recognizes the sequences that generated code leaves alone, since to enumerate one is to run it.</summary>
internal static class Queries
{
    /// <summary>Whether a value of this type may be a query or a collection, as far as the type shows.</summary>
    public static bool MayHideQuery(this ITypeSymbol? type) => type?.Name == nameof(System.Collections.IEnumerable);

    public static bool IsQuery(IOperation value) => value.Unwrap() switch
    {
        ILocalReferenceOperation reference =>
            Stores.Into(reference.Local, reference)
                .Any(each => each.Unwrap().Kind != reference.Kind && IsQuery(each)),
        IInvocationOperation { Type: { } type } call when !call.TargetMethod.Has(Role.IsEager) =>
            call.TargetMethod.Has(Role.Retypes)
                ? IsQuery(call.Arguments[0].Value)
                : type.MayHideQuery() || Shape.Of(type)?.Kind == ShapeKind.Query,
        _ => false,
    };
}
