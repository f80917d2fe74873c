using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Rules;

/// <summary>OWN007: a value, or a span of it, is returned, stored or used past its owner's end.</summary>
internal static class EscapedValue
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.EscapedValue,
        "A value outlives its owner",
        "'{0}' is only a borrow, and is needed after {1} ends {2}; keep an owner for as long, or copy the data",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic Used(SyntaxNode value, Variable owner, SyntaxNode end) =>
        Diagnostic.Create(Descriptor, value.Place(), [end.Place()], value.Name(), owner.Name(), end.Where());
}
