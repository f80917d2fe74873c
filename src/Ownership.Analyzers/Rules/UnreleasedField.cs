namespace Ownership.Analyzers.Rules;

/// <summary>OWN009: a type holds an owning field that it does not release.</summary>
internal static class UnreleasedField
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.UnreleasedField,
        "An owning field is not released",
        "'{0}' is an owner, but {1}; {2}, use [AutoDispose], or mark it [Borrowed]",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic NotInDispose(ISymbol member) => Create(
        member, $"the Dispose of '{member.ContainingType.Name}' does not release it", "dispose it there");

    public static Diagnostic NoDispose(ISymbol member) => Create(
        member, $"'{member.ContainingType.Name}' has no Dispose", "implement IDisposable");

    private static Diagnostic Create(ISymbol member, string fault, string mend) =>
        Diagnostic.Create(Descriptor, member.Locations[0], member.Name, fault, mend);
}
