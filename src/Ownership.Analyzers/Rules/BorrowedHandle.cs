namespace Ownership.Analyzers.Rules;

/// <summary>OWN008: a borrowed handle is disposed or moved.</summary>
internal static class BorrowedHandle
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.BorrowedHandle,
        "A borrowed handle is spent",
        "'{0}' is borrowed, so must not be {1} here; leave that to its owner, or mark the parameter [TakesOwnership]",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic Spent(SyntaxNode handle, string how) =>
        Diagnostic.Create(Descriptor, handle.Place(), Mends.Of(Mends.TakeHere), handle.Name(), how);
}
