using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Rules;

/// <summary>OWN003: a handle or lease is used where it may be moved or disposed.</summary>
internal static class SpentHandle
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.SpentHandle,
        "A spent handle is used",
        "'{0}' {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic Used(SyntaxNode use, Status status, SyntaxNode spent) => status switch
    {
        Status.Disposed => Create(
            use, spent, $"may have been disposed {spent.Where()}", "use it before that, or keep another owner"),
        Status.Moved => Create(
            use, spent, $"may have been moved {spent.Where()}", "use its new owner, or clone a Shared instead"),
        _ => Create(
            use, spent, $"may have been given away {spent.Where()}", "use it before that, or give away a clone"),
    };

    public static Diagnostic UsedByClosure(SyntaxNode closure, Variable owner, SyntaxNode end) => Create(
        closure,
        end,
        $"can run after {owner.Name()} is disposed {end.Where()}",
        "finish it before that, or give it an owner of its own with Move() or Clone()");

    private static Diagnostic Create(SyntaxNode use, SyntaxNode spent, string fault, string mend) =>
        Diagnostic.Create(Descriptor, use.Place(), [spent.Place()], use.Name(), fault, mend);
}
