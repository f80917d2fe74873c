namespace Ownership.Analyzers.Rules;

/// <summary>OWN006: one object is adopted twice, or a handle's value is adopted.</summary>
internal static class AdoptedTwice
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.AdoptedTwice,
        "An object is adopted twice",
        "'{0}' {1}, so it would be released twice; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    public static Diagnostic OfObject(SyntaxNode name, SyntaxNode firstAdoption) => Diagnostic.Create(
        Descriptor,
        name.Place(),
        [firstAdoption.Place()],
        name.Name(),
        $"was already given an owner at line {firstAdoption.Line()}",
        "make one Shared and call Clone() for each further owner");

    public static Diagnostic OfValue(SyntaxNode value) => Diagnostic.Create(
        Descriptor,
        value.Place(),
        value.Name(),
        "already belongs to a handle",
        "call Clone(), Move() or MoveToShared() on that handle");
}
