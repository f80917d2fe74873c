namespace Ownership.Analyzers.Rules;

/// <summary>OWN011: the generator cannot add members to the class.</summary>
internal static class NotExtensible
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.NotExtensible,
        "AutoDispose cannot add to this class",
        "[AutoDispose] cannot add Dispose to '{0}', because '{1}' {2}",
        RuleIds.Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    public static Diagnostic Because(TypeDeclarationSyntax marked, string culprit, string reason) =>
        Diagnostic.Create(Descriptor, marked.Identifier.GetLocation(), marked.Identifier.Text, culprit, reason);
}
