namespace Ownership.Analyzers.Checks;

/// <summary>Runs the checks that need no paths.</summary>
internal static class BodyChecks
{
    public static IEnumerable<Diagnostic> Run(Body body)
    {
        List<Diagnostic> faults = [.. Parameters.OfIterator(body.Member), .. body.Awaits ? LateStores.In(body) : []];
        foreach (var operation in body.Operations)
        {
            if (operation is { Kind: OperationKind.LocalFunction } and ILocalFunctionOperation local)
            {
                faults.AddRange(Parameters.OfIterator(local.Symbol));
            }
            else if (Check(operation, body) is { } fault)
            {
                faults.Add(fault);
            }
        }

        return faults;
    }

    private static Diagnostic? Check(IOperation operation, Body body) => operation.Kind switch
    {
        OperationKind.LocalReference or OperationKind.ParameterReference or OperationKind.FieldReference
            or OperationKind.With => CopiedObjects.Check(operation, body),
        OperationKind.Invocation or OperationKind.ObjectCreation => CopiedObjects.Check(operation, body)
            ?? CopiedCollections.Check(operation, body)
            ?? DroppedItems.Check(operation, body)
            ?? DisposedGifts.Check(operation, body)
            ?? QueryClauses.Check(operation, body)
            ?? Declarations.Check(operation, body)
            ?? Misuses.Check(operation),
        OperationKind.SimpleAssignment => DroppedItems.Check(operation, body)
            ?? NarrowedCollections.Check(operation, body)
            ?? ReplacedLocalItems.Check(operation, body)
            ?? GivenQueries.Check(operation, body),
        OperationKind.Argument => GivenQueries.Check(operation, body),
        OperationKind.VariableDeclarator or OperationKind.Using => Declarations.Check(operation, body),
        OperationKind.EventAssignment => Subscriptions.Check(operation, body),
        _ => operation.IsSpread() ? CopiedCollections.Check(operation, body) : null,
    };
}
