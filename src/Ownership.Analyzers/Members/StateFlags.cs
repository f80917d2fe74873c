using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>Tells, from where a field is written, whether it can say if a member still needs its release.</summary>
internal sealed class StateFlags(OwningMember member, TypeSource source, Disposal disposal)
{
    private bool IsFilledByUse => member.Shape?.Kind is ShapeKind.Collection or ShapeKind.Lazy;

    public bool IsTied(string flag)
    {
        var writes = source.Named(flag).Where(IsWrite).ToList();
        var writers = writes.Select(MemberAround).Where(each => each is not ConstructorDeclarationSyntax).ToList();
        return writes.Any(write => (IsCounting(write) && disposal.Runs(MemberAround(write)))
                || IsNullTest(Mentions.AssignedValue(write)))
            || (writers.Count > 0 && writers.All(writer => disposal.Runs(writer) || Releases(writer)))
            || writers.Any(writer => FinishesDisposal(writer, flag))
            || ((IsFilledByUse || !IsAlwaysFilled(member, source))
                && source.Named(member.Name).Where(IsFill).All(fill => MayDependOn(fill, flag, writers)));
    }

    /// <summary>Whether construction gives the member a value, whatever the arguments.</summary>
    public static bool IsAlwaysFilled(OwningMember member, TypeSource source) =>
        member.Symbol is IParameterSymbol
        || (TypeSource.InitializerOf(member.Symbol)?.Value is { } initial && Stores.IsUnconditional(initial))
        || (source.Type.InstanceConstructors.Length == 1 && source.Named(member.Name).Any(IsAlwaysMade));

    private bool MayDependOn(SimpleNameSyntax fill, string flag, List<SyntaxNode> writers) =>
        MemberAround(fill) is var filler
        && ((filler is ConstructorDeclarationSyntax && !IsAlwaysMade(fill))
            || source.Named(flag).Any(filler.Contains)
            || writers.Any(writer => Calls(writer, filler) || Calls(filler, writer)));

    private bool Calls(SyntaxNode caller, SyntaxNode callee) =>
        callee is MethodDeclarationSyntax method && source.Named(method.Identifier.ValueText).Any(caller.Contains);

    // Dispose notes the request while the object is busy, and whoever clears that flag then does the release.
    private bool FinishesDisposal(SyntaxNode writer, string flag) =>
        !disposal.Runs(writer)
        && Releases(writer)
        && writer.DescendantNodes().OfType<IfStatementSyntax>()
            .SelectMany(test => test.Condition.DescendantNodesAndSelf().OfType<SimpleNameSyntax>())
            .Select(name => name.Identifier.ValueText)
            .Any(request => request != flag && request != member.Name && disposal.Named(request).Any(IsWrite));

    private bool Releases(SyntaxNode code) => code.DescendantNodes().OfType<SimpleNameSyntax>().Any(name =>
        name.Identifier.ValueText == member.Name
            ? Mentions.MayRelease(name, member)
            : new Reach(source.Type, Reach.CalleesOf(name, source.Type)).MayRelease(member));

    private bool IsFill(SimpleNameSyntax name) => IsFilledByUse
        ? !disposal.Runs(MemberAround(name))
            && (Mentions.MemberUsedOn(name)?.Name.MayDo(Effect.Takes | Effect.ShowsValue) == true
                || name.Parent is ElementAccessExpressionSyntax { Parent: AssignmentExpressionSyntax })
        : Mentions.AssignedValue(name) is not (null or LiteralExpressionSyntax);

    private static bool IsAlwaysMade(SimpleNameSyntax fill) =>
        MemberAround(fill) is ConstructorDeclarationSyntax constructor
        && fill.FirstAncestorOrSelf<StatementSyntax>()?.Parent == constructor.Body
        && Mentions.AssignedValue(fill) is { } value
        && Stores.IsUnconditional(value);

    private static bool IsWrite(SimpleNameSyntax name) =>
        Mentions.AssignedValue(name) is not null
        || IsCounting(name)
        || (name.FirstAncestorOrSelf<ArgumentSyntax>() is { RefKindKeyword.Text: "ref" or "out" } argument
            && !Mentions.IsCallOf(argument.Parent?.Parent as ExpressionSyntax, Role.OnlyLooks));

    private static bool IsNullTest(ExpressionSyntax? value) =>
        value is BinaryExpressionSyntax or IsPatternExpressionSyntax && value.GetLastToken().Text == "null";

    private static bool IsCounting(SimpleNameSyntax name) =>
        name.Ancestors().TakeWhile(node => node is not StatementSyntax).Any(node =>
            node.Kind() is SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression
                or SyntaxKind.SubtractAssignmentExpression
            || Mentions.IsCallOf(node as ExpressionSyntax, Role.CountsDown));

    private static SyntaxNode MemberAround(SyntaxNode node) => node.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;
}
