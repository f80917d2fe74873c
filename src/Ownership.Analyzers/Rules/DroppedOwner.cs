namespace Ownership.Analyzers.Rules;

/// <summary>OWN004: an owner or lease is dropped on some path.</summary>
internal static class DroppedOwner
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.DroppedOwner,
        "An owner is dropped",
        "'{0}' {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic Leaked(SyntaxNode name) => Diagnostic.Create(
        Descriptor,
        name.Place(),
        Mends.Of(Mends.Using),
        name.Name(),
        "is not disposed on every path",
        "put it in a 'using', or hand it over");

    public static Diagnostic LeakedInside(SyntaxNode tuple) => Diagnostic.Create(
        Descriptor,
        tuple.Place(),
        tuple.Name(),
        "holds a new owner that is not disposed on every path",
        "take the owner out, and put it in a 'using'");

    public static Diagnostic Discarded(SyntaxNode owner) => Diagnostic.Create(
        Descriptor,
        owner.Place(),
        owner.Name(),
        "drops a new owner that nothing will dispose",
        "keep it in a 'using' variable");

    public static Diagnostic PassedToBorrower(SyntaxNode owner) => Diagnostic.Create(
        Descriptor,
        owner.Place(),
        Mends.Of(Mends.TakeInCallee),
        owner.Name(),
        "is a new owner, but the parameter only borrows it",
        "keep it in a 'using' variable, or mark the parameter [TakesOwnership]");

    public static Diagnostic Overwritten(SyntaxNode name, SyntaxNode filled) => Diagnostic.Create(
        Descriptor,
        name.Place(),
        [filled.Place()],
        name.Name(),
        $"is overwritten while it may still hold the owner from line {filled.Line()}",
        "dispose it first, or use Reset");
}
