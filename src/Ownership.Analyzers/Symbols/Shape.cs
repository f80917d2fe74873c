using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ownership.Analyzers.Symbols;

internal enum ShapeKind
{
    /// <summary>A handle, or one of the library's holders: a slot, scope, channel, broadcast or cache.</summary>
    Owner,
    Collection,

    /// <summary>A value tuple or a dictionary's entry.</summary>
    Tuple,

    /// <summary>A type that shows its contents through members, such as a nullable or a priority queue.</summary>
    Wrapper,
    Lazy,

    /// <summary>A <c>Task</c>, <c>ValueTask</c> or <c>TaskCompletionSource</c>.</summary>
    Task,

    /// <summary>A channel of the framework, or its reader.</summary>
    Channel,

    /// <summary>A sequence that makes its elements as it is enumerated.</summary>
    Query,

    /// <summary>It gives generated code no way to its parts, as a list's node or an anonymous object does.</summary>
    Opaque,
}

/// <summary>Where the owners sit in a value of some type: a tree whose leaves are the owners.</summary>
internal sealed class Shape(ShapeKind kind, ITypeSymbol type, IReadOnlyList<(string Access, Shape Shape)> parts)
{
    // Ends the search in a type that is a collection of itself.
    private const int MaxNesting = 10;

    private static readonly Memo<ITypeSymbol, bool> Makers = new(MakesElements);

    public ShapeKind Kind => kind;

    public ITypeSymbol Type => type;

    /// <summary>The parts that hold owners, each with the text that reads it from the whole, if any does.</summary>
    public IReadOnlyList<(string Access, Shape Shape)> Parts => parts;

    /// <summary>The element, value or result.</summary>
    public Shape Inner => parts[0].Shape;

    /// <summary>Null if the type holds no owner, or keeps it out of sight.</summary>
    public static Shape? Of(ITypeSymbol? type) => type is null ? null : Of(type, 0);

    public IEnumerable<Shape> SelfAndParts() => parts.SelectMany(part => part.Shape.SelfAndParts()).Prepend(this);

    public bool Has(ShapeKind wanted) => kind == wanted || parts.Any(part => part.Shape.Has(wanted));

    private static Shape? Of(ITypeSymbol type, int depth)
    {
        if (type.IsOwner())
        {
            return new Shape(ShapeKind.Owner, type, []);
        }

        if (depth == MaxNesting || !MayHoldOwner(type) || Layout.Of(type) is not { Kind: not ShapeKind.Opaque } layout)
        {
            return null;
        }

        var parts = layout.Parts
            .Select(part => (part.Access, Shape: Of(part.Type, depth + 1)!))
            .Where(part => part.Shape is not null)
            .ToList();
        return parts.Count == 0
            ? null
            : new Shape(layout.Element is not null && IsQuery(type) ? ShapeKind.Query : layout.Kind, type, parts);
    }

    // Rules out most types cheaply, and with them a view such as a dictionary's Values, whose items are another's.
    private static bool MayHoldOwner(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => MayHoldOwner(array.ElementType),
        INamedTypeSymbol named => !named.IsUnderSystem() || named.TypeArguments.Any(MayHoldOwner),
        _ => false,
    };

    private static bool IsQuery(ITypeSymbol type) =>
        type.OriginalDefinition.AllInterfaces.Prepend(type)
            .Any(contract => contract.Name is "IQueryable" or "IOrderedEnumerable")
        || type.Name is "ParallelQuery" or "OrderedParallelQuery"
        || (type.IsInProject() && Makers.Of(type.OriginalDefinition));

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
