namespace Ownership.Analyzers.Rules;

/// <summary>OWN013: the base class's disposal cannot be overridden.</summary>
internal static class BaseNotOverridable
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.BaseNotOverridable,
        "AutoDispose cannot override the base class's Dispose",
        "'{1}' is not virtual, so calling it on a '{0}' skips the generated release; make it virtual",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic Of(TypeDeclarationSyntax marked, INamedTypeSymbol type, string method) =>
        Diagnostic.Create(Descriptor, marked.Identifier.GetLocation(), type.Name, $"{type.BaseType!.Name}.{method}()");
}
