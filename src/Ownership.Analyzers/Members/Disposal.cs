using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>What a type's disposal releases, found by following names from Dispose through its members.</summary>
internal sealed class Disposal
{
    private static readonly HashSet<string> LifecycleMethods = ["OnDestroy", "OnDisable"];

    private readonly INamedTypeSymbol _type;
    private readonly Lazy<ILookup<string, SimpleNameSyntax>> _names;
    private readonly HashSet<string> _released = [];
    private readonly HashSet<ISymbol> _visited = new(SymbolEqualityComparer.Default);
    private bool _leavesTheType;

    public Disposal(INamedTypeSymbol type)
    {
        _type = type;
        _names = new(() => Mentions.NamesIn(type).ToLookup(name => name.Identifier.ValueText));
        HasDispose = type.IsDisposable() || type.GetMembers().Any(IsDispose);
        foreach (var member in type.GetMembers().Where(IsEntryPoint))
        {
            Visit(member);
        }
    }

    public bool HasDispose { get; }

    public bool MayRelease(OwningMember member)
    {
        var symbol = member.Symbol;
        return _released.Contains(symbol.Name)
            || (_leavesTheType && symbol.DeclaredAccessibility != Accessibility.Private)
            || _names.Value[symbol.Name].Any(Mentions.IsLeftToOthers)
            || ValuesOf(symbol).Any(MayComeFromScope)
            || IsReleasedByOuterType(symbol);
    }

    /// <summary>False for a member that is commonly filled with what belongs to someone else.</summary>
    public bool IsSurelyOwning(OwningMember member)
    {
        if (member.Symbol is IPropertySymbol property && property.RecordParameter() is { } parameter)
        {
            return parameter.IsMarkedTakesOwnership();
        }

        // In a type that needs no Dispose otherwise, a collection or a slot may be one that its consumers empty.
        return member.Type.IsHandle()
            || member.Symbol is IParameterSymbol
            || ((HasDispose || OwningMember.Of(_type).Any(other => other.Type.IsHandle()))
                && ValuesOf(member.Symbol).Any(IsCreation));
    }

    private bool MayComeFromScope(ExpressionSyntax value) =>
        Mentions.IsCallOf(value, "Add")
        || (value is IdentifierNameSyntax
            && _type.GetMembers().Any(member => member is IFieldSymbol { Type.Name: "DisposeScope" }));

    private static bool IsCreation(ExpressionSyntax value) =>
        value is BaseObjectCreationExpressionSyntax or ArrayCreationExpressionSyntax or InitializerExpressionSyntax
            or ImplicitArrayCreationExpressionSyntax
        || value.GetFirstToken().IsKind(SyntaxKind.OpenBracketToken)
        || Mentions.IsCallOf(value, "Move");

    private IEnumerable<ExpressionSyntax> ValuesOf(ISymbol member)
    {
        var initializer = member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            .ChildNodes().OfType<EqualsValueClauseSyntax>().FirstOrDefault();
        return _names.Value[member.Name]
            .Select(Mentions.AssignedValue)
            .Append(initializer?.Value)
            .OfType<ExpressionSyntax>();
    }

    private static bool IsDispose(ISymbol member) =>
        member is IMethodSymbol method
        && (method.ExplicitInterfaceImplementations.FirstOrDefault() ?? method).Name is "Dispose" or "DisposeAsync";

    // A base class or a framework ends an object through an override, an interface or a method with a known name.
    private bool IsEntryPoint(ISymbol member) =>
        member is IMethodSymbol { IsStatic: false } method
        && (IsDispose(method)
            || LifecycleMethods.Contains(method.Name)
            || (method.IsOverride && (!HasDispose || _type.BaseType.IsDisposable()))
            || (!HasDispose && method.Name.EndsWith("StopAsync", StringComparison.Ordinal)));

    private void Visit(ISymbol member)
    {
        if (!_visited.Add(member))
        {
            return;
        }

        _leavesTheType |= member.IsAbstract;
        foreach (var name in Mentions.NamesIn((member as IMethodSymbol)?.PartialImplementationPart ?? member))
        {
            var text = name.Identifier.ValueText;
            if (Mentions.MayRelease(name))
            {
                _released.Add(text);
            }

            foreach (var callee in _type.GetMembers(text).Where(callee => callee is IMethodSymbol or IPropertySymbol))
            {
                Visit(callee);
            }
        }
    }

    // A private node or entry is often plain data that the type around it looks after.
    private bool IsReleasedByOuterType(ISymbol member) =>
        _type.ContainingType is { } outer
        && member.DeclaredAccessibility != Accessibility.Private
        && Mentions.NamesIn(outer).Any(name => name.Identifier.ValueText == member.Name
            && name.GetFirstToken().GetPreviousToken().IsKind(SyntaxKind.DotToken)
            && name.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Identifier.ValueText != _type.Name
            && Mentions.MayRelease(name));
}
