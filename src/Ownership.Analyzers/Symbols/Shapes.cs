using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ownership.Analyzers.Symbols;

/// <summary>Finds the owners in the types whose layout is known: the framework's, and any collection.</summary>
internal static class Shapes
{
    // Ends the search in a type that is a collection of itself.
    private const int MaxNesting = 10;

    private static readonly Memo<ITypeSymbol, bool> Makers = new(MakesElements);

    /// <summary>The reference types that a union can hold.</summary>
    public static IEnumerable<ITypeSymbol> CasesOf(ITypeSymbol type) =>
        type is INamedTypeSymbol union
        && (union.Interfaces.Any(contract => contract.Name == "IUnion")
            || union.GetAttributes().Any(mark => mark.AttributeClass?.Name == "UnionAttribute"))
            ? union.InstanceConstructors
                .Where(maker => maker is { DeclaredAccessibility: Accessibility.Public, Parameters.Length: 1 }
                    && maker.Parameters[0].Type.IsReferenceType)
                .Select(maker => maker.Parameters[0].Type)
            : [];

    /// <summary>Null if the type holds no owner, or keeps it out of sight.</summary>
    public static Shape? Of(ITypeSymbol? type) => type is null ? null : Of(type, 0);

    private static Shape? Of(ITypeSymbol type, int depth)
    {
        if (type.IsOwner())
        {
            return new Shape(ShapeKind.Owner, type, []);
        }

        if (depth == MaxNesting || !MayHoldOwner(type))
        {
            return null;
        }

        var (kind, layout) = LayoutOf(type);
        List<(string Access, Shape Shape)> parts = [];
        foreach (var (access, partType) in layout)
        {
            if (Of(partType, depth + 1) is { } part)
            {
                parts.Add((access, part));
            }
        }

        if (parts.Count == 0)
        {
            return null;
        }

        var isQuery = kind == ShapeKind.Collection
            && (IsQuery(type) || (type.IsInProject() && Makers.Of(type.OriginalDefinition)));
        return new Shape(isQuery ? ShapeKind.Query : kind, type, parts);
    }

    private static (ShapeKind, IEnumerable<(string, ITypeSymbol)>) LayoutOf(ITypeSymbol type)
    {
        if (type.ElementType() is { } element)
        {
            return (ShapeKind.Collection, [("", element)]);
        }

        if (CasesOf(type).ToList() is { Count: > 0 } cases)
        {
            var format = SymbolDisplayFormat.FullyQualifiedFormat;
            return (ShapeKind.Wrapper, cases.Select(each => ($".Value as {each.ToDisplayString(format)}", each)));
        }

        return type.SelfAndBases().OfType<INamedTypeSymbol>()
            .Where(named => named.Arity > 0 && named.IsUnderSystem())
            .Select(KnownLayoutOf)
            .FirstOrDefault(layout => layout is not null) ?? (ShapeKind.Wrapper, []);
    }

    private static (ShapeKind, IEnumerable<(string, ITypeSymbol)>)? KnownLayoutOf(INamedTypeSymbol type)
    {
        var first = type.TypeArguments[0];
        var last = type.TypeArguments[type.Arity - 1];
        return type.Name switch
        {
            _ when type.IsTupleType =>
                (ShapeKind.Tuple, type.TupleElements.Select((e, i) => ($".Item{i + 1}", e.Type))),
            "KeyValuePair" => (ShapeKind.Tuple, [(".Key", first), (".Value", last)]),
            "Tuple" => (ShapeKind.Wrapper, type.TypeArguments.Select((e, i) => (i < 7 ? $".Item{i + 1}" : ".Rest", e))),
            "Nullable" or "StrongBox" => (ShapeKind.Wrapper, [(".Value", first)]),
            "PriorityQueue" => (ShapeKind.Wrapper, View(type, "UnorderedItems")),
            "Memory" or "ReadOnlyMemory" => (ShapeKind.Wrapper, View(type, "ToArray")),
            "Lazy" => (ShapeKind.Lazy, [(".Value", first)]),
            "Task" or "ValueTask" or "TaskCompletionSource" => (ShapeKind.Task, [(".Result", first)]),
            "Channel" => (ShapeKind.Channel, [(".Reader", last)]),
            "ChannelReader" => (ShapeKind.Channel, [("", first)]),
            _ => null,
        };
    }

    private static IEnumerable<(string, ITypeSymbol)> View(ITypeSymbol type, string name) =>
        type.GetMembers(name).FirstOrDefault() switch
        {
            IPropertySymbol property =>
                property.Type.AllInterfaces.Where(IsCounted).Select(items => ($".{name}", (ITypeSymbol)items)),
            IMethodSymbol method => [($".{name}()", method.ReturnType)],
            _ => [],
        };

    private static bool IsCounted(INamedTypeSymbol contract) => contract.Name == "IReadOnlyCollection";

    // Rules out most types without loading their interfaces, which is what costs.
    private static bool MayHoldOwner(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => MayHoldOwner(array.ElementType),
        INamedTypeSymbol named => !named.IsUnderSystem() || named.TypeArguments.Any(MayHoldOwner),
        _ => false,
    };

    private static bool IsQuery(ITypeSymbol type) =>
        type.OriginalDefinition.AllInterfaces.Prepend(type)
            .Any(contract => contract.Name is "IQueryable" or "IOrderedEnumerable")
        || type.Name is "ParallelQuery" or "OrderedParallelQuery";

    private static bool MakesElements(ITypeSymbol type) =>
        type.GetMembers()
            .Where(member => member.Name.EndsWith("GetEnumerator", StringComparison.Ordinal))
            .SelectMany(member => member.DeclaringSyntaxReferences)
            .SelectMany(declaration => declaration.GetSyntax().DescendantNodes())
            .Any(MakesElement);

    private static bool MakesElement(SyntaxNode node) => node
        is IdentifierNameSyntax { Identifier.ValueText: "Clone" }
        or YieldStatementSyntax { Expression: InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax };
}
