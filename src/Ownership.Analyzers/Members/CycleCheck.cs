namespace Ownership.Analyzers.Members;

/// <summary>Reports the members through which two types can own each other: OWN010.</summary>
internal static class CycleCheck
{
    public static IEnumerable<Diagnostic> Run(INamedTypeSymbol type, IEnumerable<OwningMember> members) =>
        from member in members
        let back = FindWayBack(type, member)
        where back is not null
        select OwnershipCycle.Between(member.Symbol, back);

    // A type that shares its own kind is a list or a tree, so only another type's way back counts.
    private static ISymbol? FindWayBack(INamedTypeSymbol type, OwningMember member) =>
        TargetsOf(member, OwnerKind.Shared)
            .Where(other => !other.IsUnderSystem() && !type.Inherits(other))
            .SelectMany(other => other.SelfAndBases().OfType<INamedTypeSymbol>().SelectMany(OwningMember.Of))
            .Where(back => !type.Inherits(back.Symbol.ContainingType))
            .Where(back => TargetsOf(back, OwnerKind.Shared).Concat(TargetsOf(back, OwnerKind.Unique)).Any(type.Is))
            .Select(back => back.Symbol)
            .FirstOrDefault();

    private static IEnumerable<ITypeSymbol> TargetsOf(OwningMember member, OwnerKind kind) =>
        (member.Shape?.SelfAndParts() ?? [])
            .Where(part => part.Type.OwnerKind() == kind)
            .Select(owner => ((INamedTypeSymbol)owner.Type).TypeArguments[0].OriginalDefinition);
}
