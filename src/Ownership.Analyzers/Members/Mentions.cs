using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ownership.Analyzers.Members;

/// <summary>Reads what is done with a member where its name appears. In doubt, it is taken to be released.</summary>
internal static class Mentions
{
    private static readonly HashSet<string> Keeping =
    [
        "Value", "IsAlive", "UseCount", "Clone", "CloneAs", "TryClone", "Project", "ToWeak", "Lease", "TryLease",
        "Load", "ToString", "Add", "Enqueue", "Push", "Clear", "Count", "Length", "Contains", "ContainsKey",
    ];

    public static IEnumerable<SimpleNameSyntax> NamesIn(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences
            .SelectMany(part => part.GetSyntax().DescendantNodes())
            .OfType<SimpleNameSyntax>();

    public static bool MayRelease(SimpleNameSyntax name)
    {
        var member = Whole(name);
        return member.Parent switch
        {
            MemberAccessExpressionSyntax access => !Keeping.Contains(access.Name.Identifier.ValueText),
            ConditionalAccessExpressionSyntax access =>
                !Keeping.Contains(access.WhenNotNull.GetFirstToken().GetNextToken().ValueText),
            AssignmentExpressionSyntax assignment => assignment.Left != member,
            BinaryExpressionSyntax binary => binary.Kind() is SyntaxKind.CoalesceExpression or SyntaxKind.AsExpression,
            IsPatternExpressionSyntax test => test.Pattern.DescendantNodes().OfType<VariableDesignationSyntax>().Any(),
            ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } => call.Expression.ToString() != "nameof",
            _ => true,
        };
    }

    /// <summary>The value that the name is assigned, if it is the target of an assignment.</summary>
    public static ExpressionSyntax? AssignedValue(SimpleNameSyntax name) =>
        Whole(name) is { Parent: AssignmentExpressionSyntax assignment } member && assignment.Left == member
            ? assignment.Right
            : null;

    /// <summary>Whether the name is left to a scope, a callback or the <c>finally</c> of a method.</summary>
    public static bool IsLeftToOthers(SimpleNameSyntax name) =>
        MayRelease(name)
        && (Whole(name).Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax direct }
            ? IsCallOf(direct, "Add")
            : name.Ancestors().Any(node =>
                node is FinallyClauseSyntax || IsCallOf(node as ExpressionSyntax, "Defer", "Register")));

    public static bool IsCallOf(ExpressionSyntax? expression, params string[] methods) =>
        expression is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access }
        && methods.Contains(access.Name.Identifier.ValueText);

    // Steps out from 'name' to '(this.name!)'.
    private static SyntaxNode Whole(SimpleNameSyntax name)
    {
        SyntaxNode node = name;
        while (node.Parent is ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax
            || (node.Parent is MemberAccessExpressionSyntax access && access.Name == node))
        {
            node = node.Parent;
        }

        return node;
    }
}
