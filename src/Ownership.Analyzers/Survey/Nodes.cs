using System.Runtime.CompilerServices;
using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Survey;

/// <summary>Ways around the syntax tree.</summary>
internal static class Nodes
{
    // Many methods ask about the same type or callee, which would otherwise be read once for each.
    private static readonly ConditionalWeakTable<SyntaxNode, ILookup<string, SimpleNameSyntax>> Indexes = new();

    /// <summary>The body of a method of this project.</summary>
    public static SyntaxNode? Code(this IMethodSymbol? method) =>
        method?.IsInProject() != true
            ? null
            : method.Key().DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
            {
                BaseMethodDeclarationSyntax declared => (SyntaxNode?)declared.Body ?? declared.ExpressionBody,
                LocalFunctionStatementSyntax local => (SyntaxNode?)local.Body ?? local.ExpressionBody,
                AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.Body ?? accessor.ExpressionBody,
                var other => other as ArrowExpressionClauseSyntax,
            };

    public static EqualsValueClauseSyntax? Initializer(this ISymbol member) =>
        member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            .ChildNodes().OfType<EqualsValueClauseSyntax>().FirstOrDefault();

    public static IEnumerable<SimpleNameSyntax> Names(this SyntaxNode scope, string name) =>
        Indexes.GetValue(scope, Index)[name];

    /// <summary>The nodes of a body, without those of its lambdas and local functions.</summary>
    public static IEnumerable<SyntaxNode> OwnNodes(this SyntaxNode body) =>
        body.DescendantNodes(node => !IsFunction(node));

    public static bool IsIterator(this SyntaxNode body) => body.OwnNodes().Any(node => node is YieldStatementSyntax);

    public static string? CalledName(this InvocationExpressionSyntax call) => (call.Expression switch
    {
        MemberAccessExpressionSyntax access => access.Name,
        MemberBindingExpressionSyntax binding => binding.Name,
        var other => other as SimpleNameSyntax,
    })?.Identifier.ValueText;

    /// <summary>Steps out from <c>name</c> to <c>(this.name!)</c>.</summary>
    public static SyntaxNode Whole(this SyntaxNode name)
    {
        while (name.Parent is ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax
            || (name.Parent is MemberAccessExpressionSyntax access && access.Name == name))
        {
            name = name.Parent;
        }

        return name;
    }

    /// <summary>The <c>M</c> of <c>name.M</c> or <c>name?.M</c>.</summary>
    public static string? MemberUsed(this SyntaxNode name) => name.Whole().Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name.Identifier.ValueText,
        ConditionalAccessExpressionSyntax access => access.WhenNotNull.GetFirstToken().GetNextToken().ValueText,
        _ => null,
    };

    /// <summary>Whether it is in a loop that the variable was declared before.</summary>
    public static bool IsRepeatedWithout(this SyntaxNode site, ISymbol variable) =>
        site.Ancestors().Any(outer => IsLoop(outer) && !outer.Span.Contains(variable.Locations[0].SourceSpan));

    /// <summary>
    /// Whether a record's property is the one that its parameter declares, and so keeps what it is given.
    /// </summary>
    public static bool IsAsDeclared(this ISymbol property) =>
        property.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is ParameterSyntax;

    public static bool IsLoop(SyntaxNode node) =>
        node is ForStatementSyntax or CommonForEachStatementSyntax or WhileStatementSyntax or DoStatementSyntax;

    public static bool IsFunction(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax;

    private static ILookup<string, SimpleNameSyntax> Index(SyntaxNode scope) =>
        scope.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().ToLookup(name => name.Identifier.ValueText);
}
