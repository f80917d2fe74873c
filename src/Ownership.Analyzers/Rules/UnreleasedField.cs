using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Rules;

/// <summary>OWN009: a type holds an owning field that it does not release.</summary>
internal static class UnreleasedField
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.UnreleasedField,
        "An owning field is not released",
        "'{0}' {1}, but {2}; {3}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    private const string OrBorrowed = "or mark it [Borrowed] if someone else releases it";

    public static Diagnostic NoDispose(OwningMember member, FieldMend? mend) => Create(
        member,
        $"'{member.Symbol.ContainingType.Name}' has no Dispose",
        member.Shape is null or { Kind: ShapeKind.Channel }
            ? $"implement IDisposable and {HowToRelease(member)}, {OrBorrowed}"
            : $"implement IDisposable, use [AutoDispose], {OrBorrowed}",
        mend);

    /// <param name="member">The member.</param>
    /// <param name="methods">The methods that skip it; none if the type only inherits its Dispose.</param>
    /// <param name="mend">Where the code fix may release it.</param>
    public static Diagnostic NotIn(OwningMember member, IEnumerable<IMethodSymbol> methods, FieldMend? mend)
    {
        var names = methods.Select(CallGraph.NameOf).DefaultIfEmpty("Dispose").Distinct().ToList();
        var verb = names.Count == 1 ? "does" : "do";
        var fault = $"the {string.Join(" and ", names)} of '{member.Symbol.ContainingType.Name}' {verb} not release it";
        return Create(member, fault, $"{HowToRelease(member)}, {OrBorrowed}", mend);
    }

    public static Diagnostic Skipped(OwningMember member, IMethodSymbol method, StatementSyntax skip)
    {
        var line = skip.GetLocation().GetMappedLineSpan().StartLinePosition.Line + 1;
        var (fault, mend) = skip is IfStatementSyntax
            ? ($"releases it only under the 'if' at line {line}", "release it outside that 'if'")
            : ($"can return at line {line} without releasing it", "release it before that return, or in a 'finally'");
        return Create(member, $"{CallGraph.NameOf(method)} {fault}", mend, null, skip.GetLocation());
    }

    public static Diagnostic BaseNotCalled(ISymbol member, IMethodSymbol method) => Diagnostic.Create(
        Descriptor,
        method.Locations[0],
        member.Name,
        $"is released by the {method.Name} of '{method.OverriddenMethod!.ContainingType.Name}'",
        "this override does not call that",
        $"call base.{method.Name}");

    private static string HowToRelease(OwningMember member) => member.Shape?.Kind switch
    {
        ShapeKind.Lazy => "dispose its Value there if IsValueCreated",
        ShapeKind.Task => "call DisposeResult() on the task there",
        ShapeKind.Channel => "dispose the queued items there, which an OwningChannel does by itself",
        ShapeKind.Collection => "dispose its items there",
        _ => "dispose it there",
    };

    private static Diagnostic Create(
        OwningMember member, string fault, string mend, FieldMend? fix, params Location[] others) => Diagnostic.Create(
            Descriptor,
            member.Symbol.Locations[0],
            others,
            fix?.ToProperties() ?? ImmutableDictionary<string, string?>.Empty,
            member.Name,
            member.Shape?.Kind == ShapeKind.Owner ? "is an owner" : "holds owners",
            fault,
            mend);
}
