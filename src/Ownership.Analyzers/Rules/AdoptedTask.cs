namespace Ownership.Analyzers.Rules;

/// <summary>OWN015: a task is given an owner in place of its result.</summary>
internal static class AdoptedTask
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.AdoptedTask,
        "A task is adopted in place of its result",
        "'{0}' disposes a task, and never what the task yields; {1}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic By(SyntaxNode adoption, IMethodSymbol method) => Diagnostic.Create(
        Descriptor,
        adoption.Place(),
        adoption.Name(),
        method.Name == "Derive"
            ? "await DeriveAsync instead, which keeps the parent for the result"
            : "await the task and adopt its result, or for a cache use GetOrCreateAsync");

    public static Diagnostic ByUsing(SyntaxNode variable) =>
        Diagnostic.Create(Descriptor, variable.Place(), variable.Name(), "add the missing 'await'");
}
