namespace Ownership.Analyzers.Rules;

/// <summary>OWN018: a list is searched for a weak that has only just been made.</summary>
internal static class WeakSearch
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.WeakSearch,
        "A new weak is searched for",
        "'{0}' is a new object, so {1} never finds it; "
            + "test with SharesOwnerWith, or use a set with Weak<T>.OwnerComparer",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic For(SyntaxNode weak, IMethodSymbol search) =>
        Diagnostic.Create(Descriptor, weak.Place(), weak.Name(), search.Name);
}
