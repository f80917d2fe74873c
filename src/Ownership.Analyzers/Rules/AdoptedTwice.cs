namespace Ownership.Analyzers.Rules;

/// <summary>
/// OWN006: one object is adopted twice, or a handle's value is adopted. If only inferred, it is OWN005.
/// </summary>
internal static class AdoptedTwice
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.AdoptedTwice,
        "An object is adopted twice",
        "'{0}' {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    public static Diagnostic OfObject(SyntaxNode name, SyntaxNode firstAdoption, bool isCertain) => Diagnostic.Create(
        isCertain ? Descriptor : DisposedValue.Descriptor,
        name.Place(),
        [firstAdoption.Place()],
        name.Name(),
        $"was already given an owner at line {firstAdoption.Line()}, so it would be released twice",
        "make one Shared and call Clone() for each further owner");

    public static Diagnostic OfValue(SyntaxNode value, OwnerKind owner, bool isCertain) => Diagnostic.Create(
        isCertain ? Descriptor : DisposedValue.Descriptor,
        value.Place(),
        value.Name(),
        "already belongs to a handle, so it would be released twice",
        owner switch
        {
            OwnerKind.Unique => "call Move() or MoveToShared() on that handle",
            OwnerKind.Shared => "call Clone() or Move() on that handle",
            _ => "get another owner from that handle, or from where it came from",
        });
}
