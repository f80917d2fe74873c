namespace Ownership.Analyzers.Rules;

/// <summary>OWN016: an owner would be dropped if an ordinary call threw.</summary>
internal static class UnprotectedOwner
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.UnprotectedOwner,
        "An owner is not protected against exceptions",
        "'{0}' is not disposed if '{1}' on line {2} throws; {3}",
        RuleIds.Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true);

    public static Diagnostic Across(SyntaxNode owner, SyntaxNode call) =>
        Create(owner, call, "protect it with 'using' or 'finally'", Mends.Using);

    public static Diagnostic InConstructor(SyntaxNode field, SyntaxNode call) =>
        Create(field, call, "add it to a DisposeScope, and Move() that at the end of the constructor", null);

    private static Diagnostic Create(SyntaxNode owner, SyntaxNode call, string mend, string? key) => Diagnostic.Create(
        Descriptor, owner.Place(), [call.Place()], Mends.Of(key), owner.Name(), call.Name(), call.Line(), mend);
}
