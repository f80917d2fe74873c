namespace Ownership.Diagnostics.Internal;

/// <summary>The shape of what an audit's handles reach. It refers to no object of the user's.</summary>
/// <remarks>A handle has one edge, to its value. All other edges are plain references.</remarks>
internal sealed class ObjectGraph
{
    public List<GraphNode> Nodes { get; } = [];

    /// <summary>The audit's live handles and leases, the oldest first.</summary>
    public List<GraphNode> Audited { get; } = [];

    public GraphNode Add(NodeKind kind)
    {
        var node = new GraphNode(Nodes.Count, kind);
        Nodes.Add(node);
        return node;
    }
}

internal enum NodeKind
{
    Plain,
    Value,
    Handle,
    Weak,
}

internal sealed class GraphNode(int id, NodeKind kind)
{
    public int Id { get; } = id;

    public NodeKind Kind { get; } = kind;

    /// <summary>What this node keeps alive, with the field or index that leads there.</summary>
    public List<(string? Step, GraphNode To)> Edges { get; } = [];

    /// <summary>Of a handle or weak: its value.</summary>
    public GraphNode? Value { get; set; }

    /// <summary>Of a handle.</summary>
    public HandleRecord? Record { get; set; }

    /// <summary>The channel, cache or stream that this node is or lies within. It holds no weaks.</summary>
    public string? Keeper { get; set; }

    /// <summary>Of a handle: whether it is a derived value's share of its parent.</summary>
    public bool IsParentShare { get; set; }

    /// <summary>Of a value: its run-time type.</summary>
    public string TypeName { get; set; } = "";

    /// <summary>Of a value: its text or Name, if it has one.</summary>
    public string? Name { get; set; }
}
