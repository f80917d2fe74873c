using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Caching.Memory;

namespace Eviction;

/// <summary>Keeps files open between reads. The cache is one owner of a file, and each reader is another.</summary>
/// <param name="cache">Decides how long a file stays open while nobody reads it.</param>
/// <param name="openFiles">Owns nothing, but finds a file that anyone still holds, so that none is open twice.</param>
internal sealed class FileCache(IMemoryCache cache, SharedCache<string, OpenFile> openFiles) : IDisposable
{
    // A memory cache calls no eviction callback when it is disposed, so its shares are listed here too.
    // Also the lock.
    private readonly HashSet<Entry> _entries = [];
    private bool _isDisposed;
    private int _timesOpened;

    /// <summary>Raised on a pool thread, once the cache has given up its share of the file at this full path.</summary>
    public event Action<string>? Evicted;

    public int TimesOpened => Volatile.Read(ref _timesOpened);

    /// <summary>A new owner of the file, which no eviction can close.</summary>
    public Shared<OpenFile> Open(string path)
    {
        var key = new Key(Path.GetFullPath(path));

        // An eviction may spend the entry's handle just after the look-up. That is a miss like any other.
        if (cache.Get<Entry>(key) is { } entry && entry.TryShare(out Shared<OpenFile>? cached))
        {
            return cached;
        }

        using Shared<OpenFile> file = openFiles.GetOrCreate(key.Path, OpenAndCount);
        Keep(key, file);
        return file.Move();
    }

    /// <summary>Gives up the cache's shares. Readers in flight keep theirs.</summary>
    public void Dispose()
    {
        lock (_entries)
        {
            _isDisposed = true;
            _entries.DisposeAll();
        }
    }

    private OpenFile OpenAndCount(string path)
    {
        var file = new OpenFile(path);
        Interlocked.Increment(ref _timesOpened);
        return file;
    }

    private void Keep(Key key, Shared<OpenFile> file)
    {
        Entry entry;
        lock (_entries)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            entry = new Entry(file);
            _entries.Add(entry);
        }

        // The callback also runs for an entry that is replaced, or that a full cache turns away.
        var options = new MemoryCacheEntryOptions { Size = 1, SlidingExpiration = TimeSpan.FromMinutes(1) };
        cache.Set(key, entry, options.RegisterPostEvictionCallback((_, _, _, _) => Drop(key, entry)));
    }

    private void Drop(Key key, Entry entry)
    {
        // Under the lock, so that Dispose does not return while a callback is still closing a file.
        lock (_entries)
        {
            _entries.Remove(entry);
            entry.Dispose();
        }

        Evicted?.Invoke(key.Path);
    }

    // A type of its own, since other services may put strings in the same cache.
    private sealed record Key(string Path);

    /// <summary>The cache's share of one file.</summary>
    private sealed class Entry(Shared<OpenFile> file) : IDisposable
    {
        private readonly Shared<OpenFile> _file = file.Clone();

        public bool TryShare([NotNullWhen(true)] out Shared<OpenFile>? share) => _file.TryClone(out share);

        public void Dispose() => _file.Dispose();
    }
}
