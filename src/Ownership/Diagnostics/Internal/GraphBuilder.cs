using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>Visits every object that an audit's handles reach, once and without recursion.</summary>
internal sealed class GraphBuilder
{
    private readonly ObjectGraph _graph = new();
    private readonly FieldReader? _reader;
    private readonly Dictionary<object, GraphNode> _objects = new(ByReference.Instance);
    private readonly Dictionary<object, GraphNode> _values = new(ByReference.Instance);
    private readonly Dictionary<GraphNode, IOwner> _parents = [];
    private readonly HashSet<GraphNode> _owned = [];
    private readonly Queue<(object Holder, GraphNode Node)> _unread = new();

    private GraphBuilder(bool readFields) => _reader = readFields ? new FieldReader() : null;

    public static ObjectGraph Build(IEnumerable<(AuditTracker Tracker, IOwner Owner)> live, bool readFields)
    {
        var builder = new GraphBuilder(readFields);
        foreach ((AuditTracker tracker, IOwner owner) in live)
        {
            builder.AddAudited(tracker, owner);
        }

        builder.ReadAll();
        builder.CutBorrows();
        return builder._graph;
    }

    private static string? KeeperOf(object holder, string? within) => holder switch
    {
        _ when holder is not Array && !FieldReader.IsLibraryOrRuntime(holder.GetType()) => null,
        _ when within is not null || holder.GetType().Assembly != typeof(GraphBuilder).Assembly => within,
        Stream => nameof(Stream),
        IDisposable and not DisposeScope when holder.GetType().IsPublic => holder.GetType().Name.Split('`')[0],
        _ => null,
    };

    private void AddAudited(AuditTracker tracker, IOwner owner)
    {
        if (AddHandle(owner, tracker.HandleType, tracker.Place) is { } handle)
        {
            _graph.Audited.Add(handle);
        }
    }

    private GraphNode? AddHandle(IOwner owner, Type handleType, SourcePlace place)
    {
        // Another thread may have spent it since the audit listed it.
        if (owner.UseCount is not (> 0 and int count) || ValueOf(owner) is not { } value)
        {
            return null;
        }

        GraphNode handle = _objects[owner] = _graph.Add(NodeKind.Handle);
        handle.Record = new HandleRecord(handleType, count, place);
        handle.Value = value;
        handle.Edges.Add((null, value));
        return handle;
    }

    private GraphNode? ValueOf(IOwner owner)
    {
        if (owner.Root is not { BoxedValue: { } whole } root)
        {
            return null;
        }

        if (!_values.TryGetValue(root, out GraphNode? value))
        {
            value = _values[root] = _graph.Add(NodeKind.Value);
            value.TypeName = Names.Of(whole.GetType());
            value.Name = whole as string ?? _reader?.NameOf(whole);
            _unread.Enqueue((whole, value));
            if (_reader?.ParentOf(root, whole) is { } parent)
            {
                _parents[value] = parent;
            }
        }

        return value;
    }

    private void ReadAll()
    {
        while (_reader is not null && _unread.Count > 0)
        {
            (object holder, GraphNode node) = _unread.Dequeue();
            if (node.Kind == NodeKind.Value)
            {
                LinkValue(node, holder);
                continue;
            }

            node.Keeper = KeeperOf(holder, within: node.Keeper);
            foreach ((string? step, object target) in _reader.ReferencesOf(holder))
            {
                if (Link(node, step, target) is { } held)
                {
                    held.Keeper ??= node.Keeper;
                }
            }
        }
    }

    private void LinkValue(GraphNode node, object value)
    {
        // The value of a handle may itself be a handle, so it is found like any other object.
        if (Link(node, step: null, value) is { Kind: NodeKind.Plain } contents)
        {
            _owned.Add(contents);
        }

        if (_parents.TryGetValue(node, out IOwner? parent) && Link(node, "(derived from)", parent) is { } share)
        {
            share.IsParentShare = true;
        }
    }

    private GraphNode? Link(GraphNode from, string? step, object target)
    {
        GraphNode? to = NodeFor(target is ISlot slot ? slot.Handle : target);
        if (to is not null)
        {
            from.Edges.Add((step, to));
        }

        return to;
    }

    private GraphNode? NodeFor(object? target)
    {
        if (target is null)
        {
            return null;
        }

        if (_objects.TryGetValue(target, out GraphNode? node))
        {
            return node;
        }

        if (target is IOwner handle and not IWeak)
        {
            return AddHandle(handle, handle.GetType(), SourcePlace.Unknown);
        }

        if (target is IWeak weak)
        {
            // Not remembered: one weak may well sit in many fields, and each is an arrow of its own.
            node = _graph.Add(NodeKind.Weak);
            node.Value = ValueOf(weak);
            return node;
        }

        node = _objects[target] = _graph.Add(NodeKind.Plain);
        _unread.Enqueue((target, node));
        return node;
    }

    // A plain reference to an object that a handle owns, such as a child's Parent, keeps no share of it.
    private void CutBorrows()
    {
        foreach (GraphNode node in _graph.Nodes.Where(node => node.Kind == NodeKind.Plain))
        {
            node.Edges.RemoveAll(edge => _owned.Contains(edge.To));
        }
    }
}
