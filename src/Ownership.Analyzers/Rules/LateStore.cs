namespace Ownership.Analyzers.Rules;

/// <summary>OWN019: an object that may have been disposed during an <c>await</c> is given an owner.</summary>
internal static class LateStore
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.LateStore,
        "An owner arrives after its object may be gone",
        "'{0}' is given an owner after an 'await', during which '{1}' may have been disposed; check for that first, "
            + "or use an AtomicShared's TryStore (see docs/user-interfaces.md)",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic In(ISymbol member, SyntaxNode store) =>
        Diagnostic.Create(Descriptor, store.Place(), member.Name, member.ContainingType.Name);
}
