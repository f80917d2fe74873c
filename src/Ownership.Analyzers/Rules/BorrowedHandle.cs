namespace Ownership.Analyzers.Rules;

/// <summary>OWN008: a borrowed handle is disposed or moved.</summary>
internal static class BorrowedHandle
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.BorrowedHandle,
        "A borrowed handle is spent",
        "'{0}' is borrowed, so must not be {1} here; leave that to its owner{2}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    /// <param name="handle">Where it is spent.</param>
    /// <param name="kind">The kind of handle.</param>
    /// <param name="how">A verb, such as "moved".</param>
    /// <param name="source">The parameter, member or call that lent it.</param>
    public static Diagnostic Spent(
        SyntaxNode handle, OwnerKind kind, string how, SyntaxNode source) => Diagnostic.Create(
        Descriptor,
        handle.Place(),
        Mends.Of(source is ParameterSyntax ? Mends.TakeHere : null),
        handle.Name(),
        how,
        (kind == OwnerKind.Shared ? ", take a Clone() of your own" : "")
            + (source is ParameterSyntax ? ", or mark the parameter [TakesOwnership]" : ""));
}
