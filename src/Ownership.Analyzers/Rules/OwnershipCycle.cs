namespace Ownership.Analyzers.Rules;

/// <summary>OWN010: two types own each other.</summary>
internal static class OwnershipCycle
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.OwnershipCycle,
        "Two types own each other",
        "'{0}.{1}' and '{2}.{3}' can own each other, and then neither is released; make one of them a Weak",
        RuleIds.Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true);

    public static Diagnostic Between(ISymbol member, ISymbol back) => Diagnostic.Create(
        Descriptor,
        member.Locations[0],
        back.Locations.Where(location => location.IsInSource),
        member.ContainingType.Name,
        member.Name,
        back.ContainingType.Name,
        back.Name);
}
