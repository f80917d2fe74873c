using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>
/// Judges a condition on which disposal skips a member. It is a guard if it may mean that the member is empty or
/// released, as <c>if (_disposed) return;</c> does. It is unrelated if it rests only on other state of the type.
/// </summary>
internal sealed class Guards(OwningMember member, TypeSource source, Disposal disposal)
{
    private readonly StateFlags _flags = new(member, source, disposal);

    private enum Verdict
    {
        Unknown,
        Unrelated,
        Guard,
    }

    /// <summary>Whether the condition can have this outcome while the member holds a live owner.</summary>
    public bool IsUnrelated(ExpressionSyntax condition, bool outcome) => condition switch
    {
        ParenthesizedExpressionSyntax inner => IsUnrelated(inner.Expression, outcome),
        PrefixUnaryExpressionSyntax not when not.IsKind(SyntaxKind.LogicalNotExpression) =>
            IsUnrelated(not.Operand, !outcome),
        BinaryExpressionSyntax { OperatorToken.Text: "||" or "&&" } both => (both.OperatorToken.Text == "||") == outcome
            ? IsUnrelated(both.Left, outcome) || IsUnrelated(both.Right, outcome)
            : IsUnrelated(both.Left, outcome) && IsUnrelated(both.Right, outcome),
        _ => Judge(condition, []) == Verdict.Unrelated,
    };

    /// <summary>Whether the condition surely is a guard, and not merely beyond judging.</summary>
    public bool IsGuard(ExpressionSyntax condition) =>
        !IsUnrelated(condition, outcome: true) && Judge(condition, []) == Verdict.Guard;

    private Verdict Judge(SyntaxNode code, HashSet<SyntaxNode> seen) => seen.Add(code)
        ? Strongest(code.DescendantNodesAndSelf().OfType<SimpleNameSyntax>()
            .Select(name => Judge(name.Identifier.ValueText, name, seen)))
        : Verdict.Unknown;

    private static Verdict Strongest(IEnumerable<Verdict> verdicts) => verdicts.DefaultIfEmpty().Max();

    private Verdict Judge(string text, SimpleNameSyntax name, HashSet<SyntaxNode> seen)
    {
        if (text == member.Name || Has(text, Conventions.OwnershipFlags))
        {
            return Verdict.Guard;
        }

        var isOfAnother = name.Parent is MemberBindingExpressionSyntax
            || (name.Parent is MemberAccessExpressionSyntax { Expression: not ThisExpressionSyntax } access
                && access.Name == name);
        var own = isOfAnother ? null : source.Type.GetMembers(text).FirstOrDefault();
        return own switch
        {
            null when Has(text, Conventions.LifeTests) => Verdict.Guard,
            null when isOfAnother => Verdict.Unknown,
            null => Strongest(ValuesOfLocal(name).Select(value => Judge(value, seen))),
            { IsStatic: true } or INamedTypeSymbol => Verdict.Unknown,
            IFieldSymbol => _flags.IsTied(text) ? Verdict.Guard : Verdict.Unrelated,
            IPropertySymbol property when property.BackingField() is not null =>
                _flags.IsTied(text) ? Verdict.Guard : Verdict.Unrelated,
            _ => Strongest(own.DeclaringSyntaxReferences.Select(part => Judge(part.GetSyntax(), seen))),
        };
    }

    private static IEnumerable<SyntaxNode> ValuesOfLocal(SimpleNameSyntax local) =>
        local.FirstAncestorOrSelf<MemberDeclarationSyntax>()!.DescendantNodes().Where(node =>
            (node as VariableDeclaratorSyntax)?.Identifier.ValueText == local.Identifier.ValueText
            || (node as AssignmentExpressionSyntax)?.Left.ToString() == local.Identifier.ValueText);

    private static bool Has(string name, string[] words) => words.Any(word => name.Contains(word)
        || name.Split('_').Any(part => part.StartsWith(word, StringComparison.OrdinalIgnoreCase)));
}
