using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Rules;

/// <summary>OWN001, OWN002 and OWN014: an owner gets a second owning name.</summary>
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

    public static readonly DiagnosticDescriptor InferredRule = new(
        RuleIds.InferredSecondName,
        "A Unique seems to get a second owning name",
        "'{0}' {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic InLocal(Copy copy) =>
        Movable(copy, "is copied, and then both names act as its owner");

    public static Diagnostic OfUsing(Copy copy) =>
        Movable(copy, $"is {copy.Verb}, but its 'using' will still dispose it");

    public static Diagnostic OfScoped(Copy copy) =>
        Movable(copy with { CanMove = false }, $"is {copy.Verb}, but its scope will still dispose it");

    public static Diagnostic OfDisposed(SyntaxNode gift, OwnerKind kind, SyntaxNode end) => Movable(
        new Copy(gift, kind, "", IsCertain: false), $"is passed on, but is then disposed at line {end.Line()}");

    public static Diagnostic OfMember(Copy copy) => copy.Verb == "stored"
        ? Create(
            copy,
            "is stored, but its object still owns it",
            $"mark the place that only looks at it [Borrowed], or {Share(copy)}")
        : Movable(
            copy, $"is {copy.Verb}, but its object still owns it", "; to lend it, mark the destination [Borrowed]");

    public static Diagnostic OfBorrowed(Copy copy, SyntaxNode source)
    {
        var take = source is ParameterSyntax ? "mark the parameter [TakesOwnership], or " : "";
        var clone = copy.Kind == OwnerKind.Shared ? "call Clone(), or " : "";
        return Create(
            copy with { CanMove = false },
            $"is only borrowed, but is {copy.Verb} as if it were owned",
            $"{clone}{take}mark the destination [Borrowed]",
            source is ParameterSyntax ? Mends.TakeHere : null);
    }

    public static Diagnostic Twice(Copy copy, Value first, bool isInAField) => Create(
        copy with { CanMove = false },
        $"was already {(first.Status == Status.Given ? "given away" : "stored")} at line {first.Site.Line()}",
        isInAField ? $"mark the field that only looks at it [Borrowed], or {Share(copy)}"
            : copy.Kind == OwnerKind.Shared ? "pass a Clone() there"
            : "keep it in one place, or share it with MoveToShared()",
        earlier: first.Site);

    public static Diagnostic OfKeptTask(SyntaxNode task, OwnerKind kind) => Create(
        new Copy(task, kind, "", IsCertain: false),
        "is kept, so every caller gets the same handle as if it were a new owner",
        kind == OwnerKind.Shared
            ? "await it and return a Clone(), use a SharedCache, or mark the method [return: Borrowed]"
            : "mark the method [return: Borrowed]");

    public static Diagnostic Hidden(SyntaxNode whole, OwnerKind kind, string member) => Create(
        new Copy(whole, kind, "", IsCertain: false),
        $"gives '{member}' a second holder, and disposing either spends it for both",
        kind == OwnerKind.Shared
            ? "give the copy a Clone() of it, or keep to one holder"
            : "Move() it to the copy, or keep to one holder");

    public static Diagnostic HiddenInCollection(SyntaxNode items, OwnerKind kind) => Create(
        new Copy(items, kind, "", IsCertain: false),
        "is copied, which puts each of its owners in two collections",
        (kind == OwnerKind.Shared ? "copy it with Select(item => item.Clone())" : "clear it afterwards")
            + ", or mark the destination [Borrowed]");

    public static Diagnostic Captured(SyntaxNode parameter, OwnerKind kind) => Create(
        new Copy(parameter, kind, "", IsCertain: false),
        "is only borrowed, but the object keeps it",
        $"{(kind == OwnerKind.Shared ? "keep a Clone() in a field, or " : "")}mark it [TakesOwnership] or [Borrowed]");

    private static string Share(Copy copy) =>
        copy.Kind == OwnerKind.Shared ? "call Clone() if both dispose it" : "Move() it";

    private static Diagnostic Movable(Copy copy, string fault, string more = "") => Create(copy, fault, copy.Kind switch
    {
        OwnerKind.Unique or OwnerKind.Holder => "call Move() to transfer it" + more,
        OwnerKind.Shared => "call Clone() for another owner, or Move() to transfer it" + more,
        _ => "take another lease instead",
    });

    private static Diagnostic Create(
        Copy copy, string fault, string advice, string? mend = null, SyntaxNode? earlier = null) =>
        Diagnostic.Create(
            copy.Kind != OwnerKind.Unique ? OfSharedRule : copy.IsCertain ? OfUniqueRule : InferredRule,
            copy.Name.Place(),
            earlier is null ? [] : [earlier.Place()],
            Mends.Of(
                mend,
                copy is { CanClone: true, Kind: OwnerKind.Shared } ? Mends.Clone : null,
                copy is { CanMove: true, Kind: not OwnerKind.Lease } ? Mends.Move : null),
            copy.Name.Name(),
            fault,
            advice);
}
