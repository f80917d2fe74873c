using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>Decides whether the code fix may release a member, and in which methods. In doubt, it may not.</summary>
internal sealed class FieldMends(OwningMember member, TypeSource source, Disposal disposal)
{
    private readonly EarlyExits _exits = new(member, source, disposal);

    public FieldMend? For(Origin origin, List<IMethodSymbol> skipping)
    {
        var mayBeAnothers = origin.HasAny(Origin.Borrowed | Origin.Listed)
            || (member.Shape?.Kind is ShapeKind.Lazy or ShapeKind.Task && Escapes.IsHandedOut(member, source));

        // An inherited Dispose is not the fix's to rearrange, and a getter with a body may make what it returns.
        if (mayBeAnothers
            || (disposal.HasDispose && skipping.Count == 0)
            || Mentions.FieldKeywordsIn(member.Symbol).Any(field => !IsInSetter(field)))
        {
            return null;
        }

        var targets = skipping.Select(way => TargetFor(way, [])).Distinct().ToList();
        return targets.Contains(null) || disposal.Named(member.Name).Any(name => IsEmptiedElsewhere(name, targets))
            ? null
            : new FieldMend([.. targets.Select(target => target!.SpanStart)], MayBeNull());
    }

    private static bool IsInSetter(SyntaxNode node) =>
        node.FirstAncestorOrSelf<AccessorDeclarationSyntax>()?.Keyword.Text is "set" or "init";

    // Dispose often only calls Dispose(true), and DisposeAsync calls DisposeAsyncCore or Dispose.
    private MethodDeclarationSyntax? TargetFor(ISymbol method, HashSet<SyntaxNode> seen)
    {
        if (EarlyExits.DeclarationOf(method) is not { } declaration
            || declaration is { Body: null, ExpressionBody: null }
            || declaration.SyntaxTree != member.Symbol.Locations[0].SourceTree
            || !seen.Add(declaration)
            || !_exits.HasOnlyGuards(declaration))
        {
            return null;
        }

        var rest = Mentions.NamesIn(method).Where(name => !Reach.PassesFalse(name)).SkipWhile(name => !PassesOn(name));
        return rest.FirstOrDefault() is not { } call ? declaration
            : rest.Skip(1).Any(Uses) ? null
            : TargetFor(Reach.CalleesOf(call, source.Type).First(), seen);
    }

    private bool PassesOn(SimpleNameSyntax name) =>
        name.Identifier.ValueText is "Dispose" or "DisposeAsync" or "DisposeAsyncCore"
        && name.Parent is not MemberAccessExpressionSyntax { Expression: BaseExpressionSyntax }
        && Reach.CalleesOf(name, source.Type).Any();

    private bool Uses(SimpleNameSyntax name) =>
        name.Identifier.ValueText == member.Name
        || new Reach(source.Type, Reach.CalleesOf(name, source.Type)).Named(member.Name).Any();

    // A release that comes after 'Reset()' has set the member to null would do nothing.
    private static bool IsEmptiedElsewhere(SimpleNameSyntax name, List<MethodDeclarationSyntax?> targets) =>
        (Mentions.AssignedValue(name) is not null || Mentions.MemberUsedOn(name)?.Name.MayHave(Role.Clears) == true)
        && !targets.Any(target => target!.Contains(name));

    private bool MayBeNull() =>
        source.Type.IsValueType
        || !StateFlags.IsAlwaysFilled(member, source)
        || source.Named(member.Name).Any(name =>
            IsPassedByReference(name) || (Mentions.AssignedValue(name) is { } value && !Stores.IsUnconditional(value)));

    private static bool IsPassedByReference(SimpleNameSyntax name) =>
        name.FirstAncestorOrSelf<ArgumentSyntax>()?.RefKindKeyword.Text is "ref" or "out";
}
