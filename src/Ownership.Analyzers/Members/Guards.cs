using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>
/// Judges a condition on which disposal skips a member. It is a guard if it may mean that the member is empty or
/// released, as <c>if (_disposed) return;</c> does. It is unrelated if it rests only on other state of the type.
/// </summary>
internal sealed class Guards(OwningMember member, TypeSource source, Disposal disposal)
{
    private static readonly string[] FlagWords = ["dispos", "own", "leave", "keep", "borrow"];
    private static readonly string[] QuestionWords = ["dispos", "closed", "cancel", "alive", "completed", "try"];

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
        if (text == member.Name || Has(text, FlagWords))
        {
            return Verdict.Guard;
        }

        var isOfAnother = name.Parent is MemberBindingExpressionSyntax
            || (name.Parent is MemberAccessExpressionSyntax { Expression: not ThisExpressionSyntax } access
                && access.Name == name);
        var own = isOfAnother ? null : source.Type.GetMembers(text).FirstOrDefault();
        return own switch
        {
            null when Has(text, QuestionWords) => Verdict.Guard,
            null when isOfAnother => Verdict.Unknown,
            null => Strongest(ValuesOfLocal(name).Select(value => Judge(value, seen))),
            { IsStatic: true } or INamedTypeSymbol => Verdict.Unknown,
            IFieldSymbol => IsTied(text) ? Verdict.Guard : Verdict.Unrelated,
            IPropertySymbol property when property.BackingField() is not null =>
                IsTied(text) ? Verdict.Guard : Verdict.Unrelated,
            _ => Strongest(own.DeclaringSyntaxReferences.Select(part => Judge(part.GetSyntax(), seen))),
        };
    }

    private static IEnumerable<SyntaxNode> ValuesOfLocal(SimpleNameSyntax local) =>
        MemberAround(local).DescendantNodes().Where(node =>
            (node as VariableDeclaratorSyntax)?.Identifier.ValueText == local.Identifier.ValueText
            || (node as AssignmentExpressionSyntax)?.Left.ToString() == local.Identifier.ValueText);

    // Whether the flag changes only with disposal, counts users, or changes together with the member.
    private bool IsTied(string flag)
    {
        var writes = source.Named(flag).Where(IsWrite).ToList();
        var writers = writes.Select(MemberAround).Where(each => each is not ConstructorDeclarationSyntax).ToList();
        var fills = source.Named(member.Name).Where(IsFill).ToList();
        var isAlwaysFilled = member.Shape?.Kind is not (ShapeKind.Collection or ShapeKind.Lazy)
            && (member.Symbol is IParameterSymbol
                || TypeSource.InitializerOf(member.Symbol)?.Value is { } initial && Stores.IsUnconditional(initial)
                || (source.Type.InstanceConstructors.Length == 1 && fills.Any(IsAlwaysMade)));
        return writes.Any(IsCounting)
            || (writers.Count > 0 && writers.All(writer => disposal.Runs(writer) || Releases(writer)))
            || (!isAlwaysFilled && fills.All(fill => MayDependOn(fill, flag)));
    }

    private bool MayDependOn(SimpleNameSyntax fill, string flag) =>
        (MemberAround(fill) is ConstructorDeclarationSyntax && !IsAlwaysMade(fill))
        || source.Named(flag).Any(MemberAround(fill).Contains);

    private bool Releases(SyntaxNode writer) =>
        source.Named(member.Name).Any(name => writer.Contains(name) && Mentions.MayRelease(name, member));

    private bool IsFill(SimpleNameSyntax name) => member.Shape?.Kind is ShapeKind.Collection or ShapeKind.Lazy
        ? MemberAround(name) is var user && !disposal.Runs(user)
            && (Mentions.MemberUsedOn(name)?.Name is "Add" or "TryAdd" or "Enqueue" or "Push" or "Value"
                || name.Parent is ElementAccessExpressionSyntax { Parent: AssignmentExpressionSyntax })
        : Mentions.AssignedValue(name) is not (null or LiteralExpressionSyntax);

    /// <summary>Whether this is an assignment that its constructor always makes.</summary>
    public static bool IsAlwaysMade(SimpleNameSyntax fill) =>
        MemberAround(fill) is ConstructorDeclarationSyntax constructor
        && fill.FirstAncestorOrSelf<StatementSyntax>()?.Parent == constructor.Body
        && Mentions.AssignedValue(fill) is { } value
        && Stores.IsUnconditional(value);

    private static bool IsWrite(SimpleNameSyntax name) =>
        Mentions.AssignedValue(name) is not null
        || IsCounting(name)
        || name.FirstAncestorOrSelf<ArgumentSyntax>() is { RefKindKeyword.Text: "ref" or "out" } argument
            && !argument.Parent!.Parent!.ToString().Contains("Read(");

    private static bool IsCounting(SimpleNameSyntax name) =>
        name.Ancestors().TakeWhile(node => node is not StatementSyntax).Any(node =>
            node.Kind() is SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression
                or SyntaxKind.SubtractAssignmentExpression
            || Mentions.IsCallOf(node as ExpressionSyntax, "Decrement"));

    private static bool Has(string name, string[] words) =>
        words.Any(word => name.IndexOf(word, StringComparison.OrdinalIgnoreCase) >= 0);

    private static SyntaxNode MemberAround(SyntaxNode node) => node.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;
}
