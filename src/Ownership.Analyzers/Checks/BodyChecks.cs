using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Survey;

namespace Ownership.Analyzers.Checks;

/// <summary>Runs the checks that need no paths.</summary>
internal static class BodyChecks
{
    public static IEnumerable<Diagnostic> Run(Body body)
    {
        var faults = Parameters.OfIterator(body.Member).ToList();
        foreach (var operation in body.Operations)
        {
            if (operation is ILocalFunctionOperation local)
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

    private static Diagnostic? Check(IOperation operation, Body body) =>
        CopiedObjects.Check(operation, body)
        ?? CopiedCollections.Check(operation, body)
        ?? DroppedItems.Check(operation, body)
        ?? Declarations.Check(operation, body)
        ?? Subscriptions.Check(operation, body)
        ?? GivenQueries.Check(operation, body)
        ?? Misuses.Check(operation);
}
