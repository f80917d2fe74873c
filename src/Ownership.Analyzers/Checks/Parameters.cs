using Ownership.Analyzers.Known;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Checks;

/// <summary>Finds parameters whose mark, or lack of one, their method cannot live up to.</summary>
internal static class Parameters
{
    /// <summary>An iterator runs none of its code until it is enumerated, so it cannot promise to dispose anything.</summary>
    public static IEnumerable<Diagnostic> OfIterator(ISymbol function) =>
        function is IMethodSymbol method && method.ReturnType.IsSequence() && Text.Of(method)?.IsIterator() == true
            ? method.Parameters
                .Where(parameter => parameter.Type.IsHandle() && parameter.TakesOwnership())
                .Select(parameter => DroppedOwner.InIterator(parameter.DeclaringSyntaxReferences[0].GetSyntax()))
            : [];

    /// <summary>A method that names a parameter of the primary constructor makes the compiler keep it in a field.</summary>
    public static IEnumerable<Diagnostic> OfPrimaryConstructor(INamedTypeSymbol type) =>
        type is { IsRecord: false, IsRefLikeType: false }
            ? type.PrimaryParameters()
                .Where(parameter => parameter.Borrows() && !parameter.IsMarkedBorrowed())
                .Where(parameter => type.GetMembers($"<{parameter.Name}>P").Length > 0)
                .Where(parameter => !Text.NamesOf(parameter).Any(name => name.MemberUsed() is "Dispose" or "DisposeAsync"))
                .Select(parameter => SecondName.Captured(parameter.DeclaringSyntaxReferences[0].GetSyntax(), parameter.Type.OwnerKind()))
            : [];
}
