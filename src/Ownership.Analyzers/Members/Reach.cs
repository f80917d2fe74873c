using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>The code of a type that some of its methods may run, found by following names.</summary>
internal sealed class Reach
{
    private readonly INamedTypeSymbol _type;
    private readonly HashSet<ISymbol> _members = new(SymbolEqualityComparer.Default);
    private readonly List<SimpleNameSyntax> _names = [];
    private readonly ILookup<string, SimpleNameSyntax> _byName;
    private bool _hasPassedFalse;

    public Reach(INamedTypeSymbol type, IEnumerable<ISymbol> starts)
    {
        _type = type;
        foreach (var start in starts)
        {
            Visit(start);
        }

        _byName = _names.ToLookup(name => name.Identifier.ValueText);
    }

    public IEnumerable<ISymbol> Members => _members;

    public IEnumerable<SimpleNameSyntax> Named(string name) => _byName[name];

    public bool MayRelease(OwningMember member) =>
        Named(member.Name).Any(name => Mentions.MayRelease(name, member) || IsSetterThatReleases(name, member))
        || (member.Symbol.DeclaredAccessibility != Accessibility.Private && _members.Any(each => each.IsAbstract));

    /// <summary>The name of a method, without the interface of an explicit implementation.</summary>
    public static string NameOf(IMethodSymbol method) =>
        (method.ExplicitInterfaceImplementations.FirstOrDefault() ?? method).Name;

    public static bool IsSetterThatReleases(SimpleNameSyntax name, OwningMember member) =>
        Mentions.AssignedValue(name) is not null
        && Mentions.FieldKeywordsIn(member.Symbol).Any(field =>
            field.FirstAncestorOrSelf<AccessorDeclarationSyntax>()?.Keyword.Text is "set"
            && Mentions.MayRelease(field, member));

    /// <summary>The type's own methods and properties that a name may stand for.</summary>
    public static IEnumerable<ISymbol> CalleesOf(SimpleNameSyntax name, INamedTypeSymbol type)
    {
        var text = name.Identifier.ValueText;
        if (text is not ("Dispose" or "DisposeAsync"))
        {
            return type.GetMembers(text).Where(callee => callee is IMethodSymbol or IPropertySymbol);
        }

        // Every disposable has these names, so here the receiver and the arguments have to be right.
        var receiver = (name.Parent as MemberAccessExpressionSyntax)?.Expression;
        var methods = type.GetMembers().OfType<IMethodSymbol>();
        return receiver switch
        {
            _ when name.Parent is MemberBindingExpressionSyntax => [],
            BaseExpressionSyntax when text == "DisposeAsync" => methods.Where(m => m.IsOverride && m.Name == "Dispose"),
            _ when IsSelf(receiver) => methods.Where(m => NameOf(m) == text && Fits(m, ArgumentsOf(name)?.Count ?? 0)),
            _ => [],
        };
    }

    private static bool IsSelf(ExpressionSyntax? receiver) => receiver switch
    {
        ParenthesizedExpressionSyntax inner => IsSelf(inner.Expression),
        CastExpressionSyntax cast => IsSelf(cast.Expression),
        _ => receiver is null or ThisExpressionSyntax,
    };

    private static bool Fits(IMethodSymbol method, int arguments) =>
        method.Parameters.Length >= arguments && method.Parameters.Count(each => !each.IsOptional) <= arguments;

    private void Visit(ISymbol member)
    {
        if (_members.Add(member))
        {
            Visit(Mentions.NamesIn((member as IMethodSymbol)?.PartialImplementationPart ?? member));
        }
    }

    private void Visit(IEnumerable<SimpleNameSyntax> names)
    {
        foreach (var name in names)
        {
            _names.Add(name);
            foreach (var callee in CalleesOf(name, _type))
            {
                if (!PassesFalse(name) || callee is not IMethodSymbol { Name: "Dispose" } pattern)
                {
                    Visit(callee);
                }
                else if (!_hasPassedFalse)
                {
                    _hasPassedFalse = true;
                    Visit(Mentions.NamesIn(callee).Where(inner => !DependsOn(inner, pattern.Parameters[0].Name)));
                }
            }
        }
    }

    public static bool PassesFalse(SimpleNameSyntax callee) =>
        ArgumentsOf(callee) is { Count: 1 } arguments
        && arguments[0].Expression.IsKind(SyntaxKind.FalseLiteralExpression);

    private static SeparatedSyntaxList<ArgumentSyntax>? ArgumentsOf(SimpleNameSyntax callee) =>
        ((callee.Parent is MemberAccessExpressionSyntax ? callee.Parent : callee).Parent as InvocationExpressionSyntax)
            ?.ArgumentList.Arguments;

    // Whether the name is under 'if (disposing)', or after 'if (!disposing) return;'.
    private static bool DependsOn(SimpleNameSyntax name, string flag) =>
        name.FirstAncestorOrSelf<MemberDeclarationSyntax>()!.DescendantNodes().OfType<IfStatementSyntax>()
            .Where(test => test.Condition.DescendantTokens().Any(token => token.ValueText == flag))
            .Any(test => test.Statement.Contains(name)
                || (test.Span.End <= name.SpanStart && test.DescendantNodes().OfType<ReturnStatementSyntax>().Any()));
}
