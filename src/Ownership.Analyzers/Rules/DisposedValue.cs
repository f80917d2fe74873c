namespace Ownership.Analyzers.Rules;

/// <summary>OWN005: an owned value is disposed behind its owner's back.</summary>
internal static class DisposedValue
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.DisposedValue,
        "A value is disposed behind its owner's back",
        "'{0}' is disposed here, but {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic OfHandle(SyntaxNode value) => Diagnostic.Create(
        Descriptor, value.Place(), value.Name(), "its handle will release it too", "dispose the handle instead");

    public static Diagnostic OfAdopted(SyntaxNode name, SyntaxNode adoption) => Diagnostic.Create(
        Descriptor,
        name.Place(),
        [adoption.Place()],
        name.Name(),
        $"it was given an owner at line {adoption.Line()}",
        "leave its release to that owner, or take it back with Detach()");
}
