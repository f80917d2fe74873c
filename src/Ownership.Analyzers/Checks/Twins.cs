namespace Ownership.Analyzers.Checks;

/// <summary>Questions about an original and its copy in a local, which hold the same owners.</summary>
internal static class Twins
{
    public static ISymbol? LocalFilledBy(IOperation? copy) =>
        (copy?.Consumer()?.Parent as IVariableDeclaratorOperation)?.Symbol;

    public static bool SpoilEachOther(IOperation source, IOperation copy, Body body) =>
        IsUsedAfterSpending(LocalFilledBy(copy), source.ReferencedSymbol(), copy.Syntax, body)
        || IsUsedAfterSpending(source.ReferencedSymbol(), LocalFilledBy(copy), copy.Syntax, body);

    /// <summary>
    /// Whether the owners are spent through one twin, and later in that block used through the other.
    /// </summary>
    public static bool IsUsedAfterSpending(ISymbol? used, ISymbol? spent, SyntaxNode copy, Body body) =>
        used is ILocalSymbol { Type: var type }
        && spent is not null
        && !body.IsReassigned(used)
        && !body.IsReassigned(spent)
        && type.HoldsHandles()
        && body.Mentions.Of(spent)
            .Where(end => end.Syntax.SpanStart > copy.Span.End && body.Fates.Of(end).Has(Fate.Spent))
            .Any(end => body.Mentions.Of(used).Any(use => Follows(use.Syntax, end.Syntax) && ReachesOwners(use)));

    private static bool Follows(SyntaxNode use, SyntaxNode end) =>
        end.FirstAncestorOrSelf<StatementSyntax>() is { Parent: { } block } statement
        && use.SpanStart >= statement.Span.End
        && block.Contains(use);

    private static bool ReachesOwners(IOperation use) =>
        use.Consumer() is not IMemberReferenceOperation part || part.Type.HoldsHandles();
}
