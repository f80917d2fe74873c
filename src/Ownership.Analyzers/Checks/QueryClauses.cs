namespace Ownership.Analyzers.Checks;

/// <summary>
/// Finds a <c>where</c> that drops the new owners of a <c>let</c>. Paths lose those in the compiler's hidden pairs.
/// </summary>
internal static class QueryClauses
{
    public static Diagnostic? Check(IOperation operation, Body body) =>
        operation is IInvocationOperation { Syntax: WhereClauseSyntax { Parent: QueryBodySyntax query } filter } call
        && query.Clauses.TakeWhile(clause => clause != filter).OfType<LetClauseSyntax>()
            .Any(made => IsNewOwner(made, body) && !IsSeenTo(made.Identifier.ValueText, filter, query))
            ? DroppedOwner.Filtered(filter, call.TargetMethod)
            : null;

    private static bool IsNewOwner(LetClauseSyntax clause, Body body) =>
        body.Mentions.At(clause.Expression) is IInvocationOperation call
        && call.Type.IsHandle()
        && call.TargetMethod.GivesOwner();

    // A null is no owner, and other code that gets the handle may dispose or keep it.
    private static bool IsSeenTo(string name, WhereClauseSyntax filter, QueryBodySyntax query) =>
        (filter.Condition.GetLastToken().IsKind(SyntaxKind.NullKeyword) && filter.Condition.Names(name).Any())
        || query.Clauses.SelectMany(clause => clause.Names(name))
            .Any(use => use.Parent is ArgumentSyntax || use.MemberUsed().MayDo(Effect.Disposes | Effect.Moves));
}
