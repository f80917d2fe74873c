namespace Ownership.Hosting.Internal;

/// <summary>A scope's share of one version. It has both kinds of dispose, since a scope may end by either.</summary>
internal sealed class Snapshot<T> : IReloadableSnapshot<T>, IDisposable, IAsyncDisposable
    where T : notnull
{
    private readonly Shared<T>? _share;
    private readonly long _version;
    private readonly OwnSnapshot<T>? _own = OwnSnapshot<T>.Installing;

    public Snapshot(Reloadable<T> source) => _share = _own is null ? source.Load(out _version) : null;

    public T Value => _share is null ? _own!.Value : _share.IsAlive ? _share.Value : throw EndedError();

    public long Version => _own?.Version ?? _version;

    public static ObjectDisposedException EndedError() => new(
        $"IReloadableSnapshot<{typeof(T)}>",
        "The snapshot's scope has ended. Work that outlives a scope takes an owner from IReloadable<T>.Load().");

    public void Dispose() => _share?.Dispose();

    public ValueTask DisposeAsync() => _share?.DisposeAsync() ?? default;
}
