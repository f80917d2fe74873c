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
}

/// <summary>Where the owners sit in a value of some type: a tree whose leaves are the owners.</summary>
internal sealed class Shape(ShapeKind kind, ITypeSymbol type, IReadOnlyList<(string Access, Shape Shape)> parts)
{
    public ShapeKind Kind => kind;

    public ITypeSymbol Type => type;

    /// <summary>The parts that hold owners, each with the text that reads it from the whole, if any does.</summary>
    public IReadOnlyList<(string Access, Shape Shape)> Parts => parts;

    /// <summary>The element, value or result.</summary>
    public Shape Inner => parts[0].Shape;

    public IEnumerable<Shape> SelfAndParts() => parts.SelectMany(part => part.Shape.SelfAndParts()).Prepend(this);

    public bool Has(ShapeKind wanted) => kind == wanted || parts.Any(part => part.Shape.Has(wanted));
}
