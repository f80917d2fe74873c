namespace Ownership.Hosting.Internal;

/// <summary>A scope's share of one version. It has both kinds of dispose, since a scope may end by either.</summary>
internal sealed class Snapshot<T> : IReloadableSnapshot<T>, IDisposable, IAsyncDisposable
    where T : notnull
{
    private readonly Shared<T> _share;
    private readonly long _version;

    public Snapshot(Reloadable<T> source) => _share = source.Load(out _version);

    public T Value => _share.IsAlive ? _share.Value : throw EndedError();

    public long Version => _version;

    public void Dispose() => _share.Dispose();

    public ValueTask DisposeAsync() => _share.DisposeAsync();

    private static ObjectDisposedException EndedError() => new(
        $"IReloadableSnapshot<{typeof(T)}>",
        "The snapshot's scope has ended. Work that outlives a scope takes an owner from IReloadable<T>.Load().");
}
