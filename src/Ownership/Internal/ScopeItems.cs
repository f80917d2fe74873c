using System.Diagnostics.CodeAnalysis;

namespace Ownership.Internal;

/// <summary>
/// What a scope holds, in order. Any item can be removed in constant time on average. The scope does the locking.
/// </summary>
internal sealed class ScopeItems
{
    private const int Nowhere = -1;

    // A removed item leaves a gap.
    private List<object?> _items = [];

    // Most scopes never remove anything, and never need these: the latest position of each resource, and for each
    // position the one before it of the same resource.
    private Dictionary<object, int>? _positions;
    private List<int>? _earlier;

    public int Count { get; private set; }

    public void Add(object resource)
    {
        if (_positions is not null)
        {
            _earlier!.Add(_positions.TryGetValue(resource, out int position) ? position : Nowhere);
            _positions[resource] = _items.Count;
        }

        _items.Add(resource);
        Count++;
    }

    /// <summary>Returns the item as it was added, which for a struct is another box; null if it is not here.</summary>
    public object? Remove(object resource)
    {
        if (_positions is null || Count < _items.Count / 2)
        {
            Reindex();
        }

        if (!_positions.TryGetValue(resource, out int position))
        {
            return null;
        }

        object? removed = _items[position];
        _items[position] = null;
        _positions.Remove(resource);
        if (_earlier![position] is not Nowhere and int earlier)
        {
            _positions.Add(_items[earlier]!, earlier);
        }

        Count--;
        return removed;
    }

    /// <summary>With null for each gap.</summary>
    public object?[] ToArray() => [.. _items];

    // New collections, because the old ones would never give their memory back.
    [MemberNotNull(nameof(_positions))]
    private void Reindex()
    {
        List<object?> old = _items;
        (_items, _positions, _earlier, Count) = ([], new(SameResource.Comparer), [], 0);
        foreach (object resource in old.OfType<object>())
        {
            Add(resource);
        }
    }
}
