namespace Ownership.Analyzers.Flow;

/// <summary>
/// An immutable map from variables to values. A variable spells its path in a binary tree, so equal maps have equal
/// shapes, and comparing or merging two maps costs only as much as they differ. That keeps long methods linear.
/// </summary>
internal readonly struct SlotMap<T>
    where T : class, IEntry, IEquatable<T>
{
    private readonly Node? _root;

    private SlotMap(Node? root) => _root = root;

    /// <summary>Whether any entry would leak if the path ended here.</summary>
    public bool HasDebt => _root?.HasDebt == true;

    public T? this[Variable key]
    {
        get
        {
            var node = _root;
            for (var path = key.Turns; node is not null && path > 1; path /= 2)
            {
                node = path % 2 == 1 ? node.Left : node.Right;
            }

            return node?.Value;
        }
    }

    /// <summary>Sets a value, or with null removes it.</summary>
    public SlotMap<T> With(Variable key, T? value) => new(With(_root, key.Turns, key, value));

    public bool SameAs(SlotMap<T> other) => Same(_root, other._root);

    /// <summary>Keeps the entries on which both maps agree.</summary>
    public SlotMap<T> Intersect(SlotMap<T> other) => new(Intersect(_root, other._root));

    /// <summary>Replaces each value, or with null removes it.</summary>
    public SlotMap<T> Map(Func<T, T?> map) => new(Map(_root, map));

    public bool HasExpired(int position) => _root?.EarliestLastUse < position;

    /// <summary>Removes the variables whose last use lies before a position.</summary>
    public SlotMap<T> Expire(int position, Action<Variable, T>? onExpired = null) =>
        new(Expire(_root, position, onExpired));

    private static Node? With(Node? node, long path, Variable key, T? value)
    {
        if (node is null && value is null)
        {
            return null;
        }

        if (path == 1)
        {
            return Rebuild(node, key, value, node?.Left, node?.Right);
        }

        var rest = path / 2;
        return path % 2 == 1
            ? Rebuild(node, node?.Key, node?.Value, With(node?.Left, rest, key, value), node?.Right)
            : Rebuild(node, node?.Key, node?.Value, node?.Left, With(node?.Right, rest, key, value));
    }

    private static Node? Map(Node? node, Func<T, T?> map) => node is null
        ? null
        : Rebuild(
            node, node.Key, node.Value is null ? null : map(node.Value), Map(node.Left, map), Map(node.Right, map));

    private static bool Same(Node? first, Node? second) =>
        first == second
        || (first is not null
            && first.Hash == second?.Hash
            && Equals(first.Value, second.Value)
            && Same(first.Left, second.Left)
            && Same(first.Right, second.Right));

    private static Node? Intersect(Node? first, Node? second)
    {
        if (first == second || first is null || second is null)
        {
            return first == second ? first : null;
        }

        var value = Equals(first.Value, second.Value) ? first.Value : null;
        return Rebuild(
            first, first.Key, value, Intersect(first.Left, second.Left), Intersect(first.Right, second.Right));
    }

    private static Node? Expire(Node? node, int position, Action<Variable, T>? onExpired)
    {
        if (node is null || node.EarliestLastUse >= position)
        {
            return node;
        }

        var value = node.Value;
        if (value is not null && node.Key!.LastUse < position)
        {
            onExpired?.Invoke(node.Key, value);
            value = null;
        }

        return Rebuild(
            node, node.Key, value, Expire(node.Left, position, onExpired), Expire(node.Right, position, onExpired));
    }

    private static Node? Rebuild(Node? old, Variable? key, T? value, Node? left, Node? right)
    {
        if (value is null && left is null && right is null)
        {
            return null;
        }

        var unchanged = old is not null && ReferenceEquals(old.Value, value) && old.Left == left && old.Right == right;
        return unchanged ? old : new Node(key, value, left, right);
    }

    private sealed class Node(Variable? key, T? value, Node? left, Node? right)
    {
        public Variable? Key { get; } = key;

        public T? Value { get; } = value;

        public Node? Left { get; } = left;

        public Node? Right { get; } = right;

        /// <summary>Tells most maps apart without a walk to where they differ.</summary>
        public int Hash { get; } =
            unchecked((value?.GetHashCode() ?? -1) + (31 * (left?.Hash ?? 0)) + (8191 * (right?.Hash ?? 0)));

        public bool HasDebt { get; } = value?.IsOwed == true || left?.HasDebt == true || right?.HasDebt == true;

        public int EarliestLastUse { get; } = Math.Min(
            value is null ? int.MaxValue : key!.LastUse,
            Math.Min(left?.EarliestLastUse ?? int.MaxValue, right?.EarliestLastUse ?? int.MaxValue));
    }
}
