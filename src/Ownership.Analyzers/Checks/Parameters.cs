namespace Ownership.Analyzers.Checks;

/// <summary>Finds parameters whose mark, or lack of one, their method cannot live up to.</summary>
internal static class Parameters
{
    /// <summary>An iterator runs no code until it is enumerated, so it cannot promise to dispose anything.</summary>
    public static IEnumerable<Diagnostic> OfIterator(ISymbol function) =>
        function is IMethodSymbol method && method.ReturnType.IsSequence() && method.Code()?.IsIterator() == true
            ? method.Parameters
                .Where(parameter => parameter.Type.IsHandle() && parameter.TakesOwnership())
                .Select(parameter => DroppedOwner.InIterator(parameter.Declaration()))
            : [];

    /// <summary>A parameter of the primary constructor that a method names is kept in a field.</summary>
    public static IEnumerable<Diagnostic> OfPrimaryConstructor(INamedTypeSymbol type) =>
        type is { IsRecord: false, IsRefLikeType: false }
            ? type.PrimaryParameters()
                .Where(IsKeptBorrow)
                .Select(parameter => SecondName.Captured(parameter.Declaration(), parameter.Type.OwnerKind()))
            : [];

    // One that is disposed is reported for that.
    private static bool IsKeptBorrow(IParameterSymbol parameter) =>
        parameter.Borrows()
        && !parameter.IsMarkedBorrowed()
        && parameter.ContainingType.GetMembers($"<{parameter.Name}>P").Length > 0
        && !CallGraph.Of(parameter.ContainingType).CallsOf(parameter)
            .Any(name => name.MemberUsed().MayDo(Effect.Disposes));
}
