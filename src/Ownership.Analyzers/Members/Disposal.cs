using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>The ways in which an object of a type is ended, and what the user's code releases on each.</summary>
internal sealed class Disposal
{
    private readonly TypeSource _source;
    private readonly List<(IMethodSymbol Method, Reach Reach)> _ways;
    private readonly Reach _hooks;

    public Disposal(TypeSource source)
    {
        _source = source;
        var methods = Type.GetMembers().OfType<IMethodSymbol>().Where(method => !method.IsStatic).ToList();
        HasDispose = Type.IsDisposable() || methods.Any(IsDispose);
        _ways = [.. methods.Where(method => IsWayToEnd(method, methods)).Select(way => (way, new Reach(Type, [way])))];
        _hooks = new Reach(Type, methods.Where(IsHook));
    }

    public bool HasDispose { get; }

    /// <summary>Dispose and DisposeAsync, or the overrides that a base class calls for them.</summary>
    public IEnumerable<IMethodSymbol> Ways => _ways.Select(way => way.Method);

    private INamedTypeSymbol Type => _source.Type;

    private IEnumerable<Reach> Reaches => _ways.Select(way => way.Reach).Append(_hooks);

    /// <summary>Whether any way to end the object may run this member.</summary>
    public bool Runs(SyntaxNode member) => Reaches.SelectMany(reach => reach.Members)
        .SelectMany(each => each.DeclaringSyntaxReferences)
        .Any(declaration => declaration.GetSyntax() == member);

    public IEnumerable<SimpleNameSyntax> Named(string name) => Reaches.SelectMany(reach => reach.Named(name));

    public List<IMethodSymbol> WaysThatSkip(OwningMember member) =>
        [.. _ways.Where(way => !way.Reach.MayRelease(member)).Select(way => way.Method)];

    /// <summary>Whether a framework's hook, a scope, a callback or an outer type may release the member.</summary>
    public bool IsLeftToOthers(OwningMember member) =>
        _hooks.MayRelease(member)
        || _source.Named(member.Name).Any(name => Mentions.IsLeftToOthers(name, member))
        || IsReleasedByOuterType(member);

    private static bool IsDispose(IMethodSymbol method) => Reach.NameOf(method) is "Dispose" or "DisposeAsync";

    // A Dispose that only throws tells its callers to use DisposeAsync.
    private static bool IsWayToEnd(IMethodSymbol method, List<IMethodSymbol> all) =>
        (IsDispose(method) || method is { Name: "DisposeAsyncCore", IsOverride: true })
        && (method.Parameters.IsEmpty
            || method.IsOverride
            || !all.Any(other => IsDispose(other) && other.Parameters.IsEmpty))
        && !method.DeclaringSyntaxReferences.Any(part =>
            Mentions.IsFromGenerator(part) || (all.Count(IsDispose) > 1 && OnlyThrows(part.GetSyntax())));

    private static bool OnlyThrows(SyntaxNode method) =>
        method is MethodDeclarationSyntax { ExpressionBody.Expression: ThrowExpressionSyntax }
        || (method as MethodDeclarationSyntax)?.Body?.Statements.FirstOrDefault() is ThrowStatementSyntax;

    // A base class or a framework ends an object through an override, an interface or a method with a known name.
    private bool IsHook(IMethodSymbol method) =>
        !IsDispose(method)
        && method.Name != "DisposeAsyncCore"
        && (Conventions.Lifecycle.Contains(method.Name)
            || (method.Name == "OnDisposing" && Type.IsMarkedAutoDispose())
            || (method.IsOverride && (!HasDispose || Type.BaseType.IsDisposable()))
            || (!HasDispose && method.Name.EndsWith("StopAsync", StringComparison.Ordinal)));

    // A private node or entry is often plain data that the type around it looks after.
    private bool IsReleasedByOuterType(OwningMember member) =>
        Type.ContainingType is { } outer
        && member.Symbol.DeclaredAccessibility != Accessibility.Private
        && !Type.IsMarkedAutoDispose()
        && Mentions.NamesIn(outer).Any(name => name.Identifier.ValueText == member.Name
            && name.GetFirstToken().GetPreviousToken().IsKind(SyntaxKind.DotToken)
            && name.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Identifier.ValueText != Type.Name
            && Mentions.MayRelease(name, member));
}
