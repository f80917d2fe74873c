using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>Reads what is done with a member where its name appears. In doubt, it is taken to be released.</summary>
internal static class Mentions
{
    /// <summary>The names in what the user wrote of a type or a member.</summary>
    public static IEnumerable<SimpleNameSyntax> NamesIn(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences
            .Where(part => !IsFromGenerator(part))
            .SelectMany(part => part.GetSyntax().DescendantNodes())
            .OfType<SimpleNameSyntax>();

    public static bool IsFromGenerator(SyntaxReference part) =>
        part.SyntaxTree.FilePath.Contains(nameof(AutoDisposeGenerator));

    /// <summary>Each <c>field</c> in a property. The oldest compiler has no type for these nodes.</summary>
    public static IEnumerable<ExpressionSyntax> FieldKeywordsIn(ISymbol member) =>
        member.DeclaringSyntaxReferences
            .Where(_ => member is IPropertySymbol)
            .SelectMany(part => part.GetSyntax().DescendantTokens())
            .Where(token => token.Text == "field" && token.Parent is not NameSyntax)
            .Select(token => token.Parent)
            .OfType<ExpressionSyntax>();

    public static bool MayRelease(ExpressionSyntax name, OwningMember member) =>
        member.Shape is { } shape ? MayRelease(name, shape) : MayEnd(name);

    public static bool MayRelease(ExpressionSyntax name)
    {
        var member = Whole(name);
        return member.Parent switch
        {
            _ when MemberUsedOn(member) is var (_, used) => !used.MayHave(Role.Spares),
            AssignmentExpressionSyntax assignment => assignment.Left != member,
            BinaryExpressionSyntax binary => binary.Kind() is SyntaxKind.CoalesceExpression or SyntaxKind.AsExpression,
            IsPatternExpressionSyntax test => test.Pattern.DescendantNodes().OfType<VariableDesignationSyntax>().Any(),
            ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } => call.Expression.ToString() != "nameof",
            LockStatementSyntax or ExpressionStatementSyntax => false,
            _ => true,
        };
    }

    /// <summary>The member that is used on a value, and the expression that reads or calls it.</summary>
    public static (ExpressionSyntax Result, string Name)? MemberUsedOn(ExpressionSyntax value)
    {
        value = Whole(value);
        var name = value.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Name,
            ConditionalAccessExpressionSyntax access when access.Expression == value =>
                access.WhenNotNull.GetFirstToken().GetNextToken().Parent as SimpleNameSyntax,
            _ => null,
        };
        return name?.Parent is ExpressionSyntax result
            ? (result.Parent as InvocationExpressionSyntax ?? result, name.Identifier.ValueText)
            : null;
    }

    /// <summary>The value that the name is assigned, if it is the target of an assignment.</summary>
    public static ExpressionSyntax? AssignedValue(SimpleNameSyntax name) =>
        Whole(name) is { Parent: AssignmentExpressionSyntax assignment } member && assignment.Left == member
            ? assignment.Right
            : null;

    /// <summary>Whether the name is left to a scope, a callback or the <c>finally</c> of a method.</summary>
    public static bool IsLeftToOthers(SimpleNameSyntax name, OwningMember member) =>
        MayRelease(name, member)
        && (Whole(name).Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax direct }
            ? IsCallOf(direct, Role.Enlists) || direct.Expression.ToString() is "Unique.Create" or "Shared.Create"
            : name.Ancestors().Any(node =>
                node is FinallyClauseSyntax || IsCallOf(node as ExpressionSyntax, Role.Defers)));

    public static bool IsCallOf(ExpressionSyntax? expression, Role role) =>
        expression is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access }
        && access.Name.Identifier.ValueText.MayHave(role);

    // Follows a lazy value, a task or a channel to the owner in it. Disposing a task does nothing to its result.
    private static bool MayRelease(ExpressionSyntax value, Shape shape)
    {
        if (MemberUsedOn(value) is not var (result, used))
        {
            return shape.Kind == ShapeKind.Task && Whole(value).Parent is AwaitExpressionSyntax awaited
                ? MayRelease(awaited, shape.Inner)
                : MayRelease(value);
        }

        return shape.Kind switch
        {
            _ when used.MayHave(Role.Inspects) => false,
            ShapeKind.Lazy or ShapeKind.Wrapper when used.MayHave(Role.Contents) => MayRelease(result, shape.Inner),
            ShapeKind.Task when used.MayDo(Effect.Joins) => MayRelease(result, shape.Inner),
            ShapeKind.Task when used.MayHave(Role.SameTask) => MayRelease(result, shape),
            ShapeKind.Task when used.MayDo(Effect.Polls | Effect.Takes | Effect.Seals) => false,
            ShapeKind.Channel when used.MayHave(Role.ReadingEnd) => MayRelease(result, shape),
            ShapeKind.Channel when used.MayHave(Role.TakesQueued) =>
                !result.ToString().EndsWith("out _)", StringComparison.Ordinal),
            not ShapeKind.Owner when used == nameof(IDisposable.Dispose) => false,
            _ => MayRelease(value),
        };
    }

    // A child has members of its own choosing, so only their names can tell a release from a use.
    private static bool MayEnd(ExpressionSyntax child) => MemberUsedOn(child) is var (result, _)
        ? result.Ancestors().First(outer => outer is StatementSyntax or MemberDeclarationSyntax)
            .DescendantNodes().OfType<SimpleNameSyntax>()
            .Any(name => name.Identifier.ValueText.ContainsAny(Conventions.Ending))
        : MayRelease(child);

    private static ExpressionSyntax Whole(ExpressionSyntax name) => (ExpressionSyntax)Survey.Text.Whole(name);
}
