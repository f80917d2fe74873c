using Ownership.Internal;

namespace Ownership.Caching.Internal;

/// <summary>
/// One value of one key: being created, then alive, then releasing, then dead. It is the job of that release and its
/// block's expiry, and so leaves the table when the release has run.
/// </summary>
internal sealed class CacheEntry<TKey, T>(CacheTable<TKey, T> table, TKey key, Creation<TKey, T> creation) : CacheJob
    where TKey : notnull
    where T : notnull
{
    // All three are let go at the end: weaks and spent handles keep the entry, and must not keep the release action.
    private CacheTable<TKey, T>? _table = table;
    private Creation<TKey, T>? _creation = creation;

    public TKey Key { get; private set; } = key;

    /// <summary>Null once the factory has ended. Read it before the block, which is set first.</summary>
    public Creation<TKey, T>? Creation => _creation is { HasEnded: false } running ? running : null;

    public ControlBlock<T>? Block => _creation?.Block;

    /// <summary>Set before the block. Null for a value with no greatest age.</summary>
    public Deadline? Deadline { get; set; }

    /// <summary>A Unique would keep the value in use while the key got a second one.</summary>
    public override bool AllowsTakeOver => false;

    public override void Complete()
    {
        _table?.Remove(this, hadValue: Creation is null);
        (_table, _creation, Key) = (null, null, default!);
        base.Complete();
    }
}
