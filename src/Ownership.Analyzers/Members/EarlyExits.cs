using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;

namespace Ownership.Analyzers.Members;

/// <summary>Finds a path on which a method that releases a member ends without doing so.</summary>
internal sealed class EarlyExits(OwningMember member, TypeSource source, Disposal disposal)
{
    private readonly Guards _guards = new(member, source, disposal);
    private readonly HashSet<ISymbol> _visited = new(SymbolEqualityComparer.Default);

    /// <summary>The <c>return</c> that skips the release, or the <c>if</c> that it is under.</summary>
    public StatementSyntax? In(ISymbol method)
    {
        if (!_visited.Add(method) || DeclarationOf(method) is not { } declaration)
        {
            return null;
        }

        var releases = declaration.DescendantNodes().OfType<SimpleNameSyntax>().Where(Releases).ToList();
        if (releases.Count == 0)
        {
            return null;
        }

        return ReturnsIn(declaration).FirstOrDefault(exit => exit.Span.End < releases[0].SpanStart && IsUnrelated(exit))
            ?? releases[0].Ancestors().OfType<IfStatementSyntax>().FirstOrDefault(test => Skips(test, releases))
            ?? (releases.Count == 1 ? Callees(releases[0]).Select(In).FirstOrDefault(exit => exit is not null) : null);
    }

    /// <summary>Whether a statement added at the end of this method would run whenever a release is due.</summary>
    public bool HasOnlyGuards(MethodDeclarationSyntax method) =>
        ReturnsIn(method).All(exit => exit.Parent == method.Body || IsGuarded(exit));

    public static MethodDeclarationSyntax? DeclarationOf(ISymbol method) =>
        ((method as IMethodSymbol)?.PartialImplementationPart ?? method).DeclaringSyntaxReferences
            .FirstOrDefault()?.GetSyntax() as MethodDeclarationSyntax;

    private bool Releases(SimpleNameSyntax name) => name.Identifier.ValueText == member.Name
        ? Mentions.MayRelease(name, member) || Reach.IsSetterThatReleases(name, member)
        : Callees(name).Any();

    private IEnumerable<ISymbol> Callees(SimpleNameSyntax name) =>
        Reach.CalleesOf(name, source.Type).Where(callee => new Reach(source.Type, [callee]).MayRelease(member));

    private static IEnumerable<StatementSyntax> ReturnsIn(SyntaxNode method) =>
        method.DescendantNodes(node => node is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax))
            .OfType<ReturnStatementSyntax>();

    // A test with the release under it as well does not choose between the two.
    private bool IsUnrelated(StatementSyntax exit)
    {
        var reasons = ReasonsFor(exit)
            .TakeWhile(reason => reason is not IfStatementSyntax test || !Holds(BranchWith(exit, test)))
            .ToList();
        return reasons.Count > 0
            && !GivesItselfAway(exit.Parent!)
            && reasons.All(reason => reason is not IfStatementSyntax test
                || _guards.IsUnrelated(test.Condition, test.Statement.Contains(exit)));
    }

    // As when an object goes back to its pool.
    private static bool GivesItselfAway(SyntaxNode branch) =>
        branch.DescendantNodes().Any(node => node is ArgumentSyntax { Expression: ThisExpressionSyntax } argument
            && !Mentions.IsCallOf(argument.Parent?.Parent as ExpressionSyntax, Role.OnlyLooks));

    private bool IsGuarded(StatementSyntax exit) =>
        ReasonsFor(exit).FirstOrDefault() is IfStatementSyntax { Else: null } test
        && _guards.IsGuard(test.Condition);

    private bool Holds(SyntaxNode branch) => branch.DescendantNodes().OfType<SimpleNameSyntax>().Any(Releases);

    private static SyntaxNode BranchWith(SyntaxNode exit, IfStatementSyntax test) =>
        test.Statement.Contains(exit) ? test.Statement : test.Else!;

    private bool Skips(IfStatementSyntax test, List<SimpleNameSyntax> releases) =>
        releases.All(test.Statement.Contains) && _guards.IsUnrelated(test.Condition, outcome: false);

    private static IEnumerable<SyntaxNode> ReasonsFor(SyntaxNode exit) =>
        exit.Ancestors().Where(outer => outer is IfStatementSyntax or CatchClauseSyntax);
}
