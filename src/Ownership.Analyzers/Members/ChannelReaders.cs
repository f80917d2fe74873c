namespace Ownership.Analyzers.Members;

/// <summary>Reads how a type takes the items out of a channel of the framework.</summary>
internal static class ChannelReaders
{
    /// <summary>Whether a method waits for items, and so may still be reading when the type is disposed.</summary>
    public static bool HasWorker(OwningMember channel, TypeSource source) =>
        CallsOn(channel, source).Any(IsWaiting);

    /// <summary>Whether a worker reads on until the channel is empty, whatever is cancelled.</summary>
    public static bool IsEmptiedByWorker(OwningMember channel, TypeSource source)
    {
        var calls = CallsOn(channel, source).ToList();
        return calls.Any(call => LoopsAround(call).Any() && IsWaiting(call) && !IsCancellable(call))
            || calls.Any(call => call.CalledName().MayHave(Role.TakesQueued)
                && LoopsAround(call).Count() == 1
                && !LoopsAround(call).Single().DescendantNodes().Intersect(calls).Any(each => each != call)
                && calls.Any(other => IsWaiting(other) && MemberAround(other) == MemberAround(call)));
    }

    // A reader is often copied to a local first, so any read in a method that names the channel counts.
    private static IEnumerable<InvocationExpressionSyntax> CallsOn(OwningMember channel, TypeSource source) =>
        source.Named(channel.Name).Select(MemberAround).OfType<SyntaxNode>().Distinct()
            .SelectMany(member => member.DescendantNodes().OfType<InvocationExpressionSyntax>())
            .Where(call => IsWaiting(call) || call.CalledName().MayHave(Role.TakesQueued));

    private static bool IsWaiting(InvocationExpressionSyntax call) => call.CalledName().MayHave(Role.WaitsForItem);

    private static bool IsCancellable(InvocationExpressionSyntax call) =>
        call.ArgumentList.Arguments.Any(token => token.ToString() is not ("CancellationToken.None" or "default"))
        || LoopsAround(call).First() switch
        {
            WhileStatementSyntax loop => !loop.Condition.IsKind(SyntaxKind.TrueLiteralExpression)
                && (!loop.Condition.Contains(call) || loop.Condition is BinaryExpressionSyntax),
            ForEachStatementSyntax loop =>
                loop.Expression.DescendantTokens().Any(token => token.Text.MayHave(Role.AddsToken)),
            _ => false,
        };

    private static IEnumerable<SyntaxNode> LoopsAround(SyntaxNode node) => node.Ancestors().Where(Nodes.IsLoop);

    private static SyntaxNode? MemberAround(SyntaxNode node) => node.FirstAncestorOrSelf<MemberDeclarationSyntax>();
}
