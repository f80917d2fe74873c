using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Rules;

/// <summary>OWN007: a value, or something that wraps it, is returned, stored or used past its owner's end.</summary>
internal static class EscapedValue
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.EscapedValue,
        "A value outlives its owner",
        "'{0}' {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic Used(SyntaxNode value, Value view, SyntaxNode end) => Diagnostic.Create(
        Descriptor,
        value.Place(),
        [end.Place()],
        value.Name(),
        $"{(view.Carrier == Carrier.Value ? "is only a borrow" : "only borrows a value")}, and is needed after "
            + $"{view.Link!.Name()} is disposed {end.Where()}",
        view.Carrier != Carrier.Value && view.Link!.Symbol.TypeOf().OwnerKind() == OwnerKind.Shared
            ? "make it with Derive, keep an owner with it, or copy the data"
            : "keep an owner for as long, or copy the data");

    public static Diagnostic OfCaller(Value view) => Diagnostic.Create(
        Descriptor,
        view.Site.Place(),
        view.Site.Name(),
        $"is kept after this call has returned, but {view.Link!.Name()} is only borrowed until then",
        "keep an owner for as long, or copy the data");
}
