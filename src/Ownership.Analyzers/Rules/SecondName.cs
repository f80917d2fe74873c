using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Rules;

/// <summary>OWN001 and OWN002: an owner gets a second owning name.</summary>
internal static class SecondName
{
    public static readonly DiagnosticDescriptor OfUniqueRule = new(
        RuleIds.SecondNameOfUnique,
        "A Unique gets a second owning name",
        "'{0}' {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor OfSharedRule = new(
        RuleIds.SecondNameOfShared,
        "A Shared or a lease gets a second owning name",
        "'{0}' {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic InLocal(SyntaxNode name, OwnerKind kind) =>
        Movable(name, kind, "is copied, which gives one owner two names");

    public static Diagnostic OfUsing(SyntaxNode name, OwnerKind kind) =>
        Movable(name, kind, "is handed over, but its 'using' will still dispose it");

    public static Diagnostic OfMember(SyntaxNode name, OwnerKind kind) =>
        Movable(name, kind, "is handed over, but its object still owns it");

    public static Diagnostic OfBorrowed(SyntaxNode name, OwnerKind kind) => Create(
        name,
        kind,
        "is only borrowed, but is handed over as if owned",
        kind == OwnerKind.Shared
            ? "call Clone(), or mark the parameter [TakesOwnership]"
            : "mark the parameter [TakesOwnership], or the destination [Borrowed]",
        Mends.TakeHere);

    public static Diagnostic Twice(SyntaxNode name, OwnerKind kind, SyntaxNode first) => Create(
        name,
        kind,
        $"was already handed over at line {first.Line()}",
        kind == OwnerKind.Shared ? "hand over a Clone() there" : "make it a Shared, and hand over clones",
        null,
        first);

    private static Diagnostic Movable(SyntaxNode name, OwnerKind kind, string fault) => kind switch
    {
        OwnerKind.Unique => Create(name, kind, fault, "call Move() to transfer it", Mends.Move),
        OwnerKind.Shared =>
            Create(name, kind, fault, "call Clone() for another owner, or Move() to transfer it", Mends.Move),
        _ => Create(name, kind, fault, "take another lease instead", null),
    };

    private static Diagnostic Create(
        SyntaxNode name, OwnerKind kind, string fault, string advice, string? mend, SyntaxNode? earlier = null) =>
        Diagnostic.Create(
            kind == OwnerKind.Unique ? OfUniqueRule : OfSharedRule,
            name.Place(),
            earlier is null ? [] : [earlier.Place()],
            Mends.Of(mend, kind == OwnerKind.Shared ? Mends.Clone : null),
            name.Name(),
            fault,
            advice);
}
