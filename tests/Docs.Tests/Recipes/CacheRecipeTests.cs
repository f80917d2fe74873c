using Microsoft.Extensions.Caching.Memory;
using Ownership;

namespace Docs.Tests.Recipes;

/// <summary>The code in docs/caches.md.</summary>
public sealed class CacheRecipeTests : OnDisk
{
    [Fact]
    public async Task Eviction_WhileAReaderHoldsTheFile_ClosesItAfterBoth()
    {
        using var cache = new MemoryCache(new MemoryCacheOptions());
        string path = Write("a", "abc"u8);
        Task closed;
        using (Shared<FileStream> first = Open(path))
        using (Shared<FileStream> second = Open(path))
        {
            closed = first.ToWeak().WhenExpired();
            Assert.Equal(3, first.UseCount);

            cache.Remove(path);

            Assert.True(await Task.Run(() => SpinWait.SpinUntil(() => first.UseCount == 2, Patience)));
            Assert.Equal('a', second.Value.ReadByte());
        }

        Assert.True(closed.IsCompleted);

        // begin-snippet: recipe-eviction
        Shared<FileStream> Open(string path)
        {
            if (cache.Get<Shared<FileStream>>(path) is { } cached && cached.TryClone(out var clone))
            {
                return clone;
            }

            using Shared<FileStream> file = Shared.Create(File.OpenRead(path));
            var options = new MemoryCacheEntryOptions { SlidingExpiration = TimeSpan.FromMinutes(1) };
            options.RegisterPostEvictionCallback((_, share, _, _) => ((IDisposable)share!).Dispose());
            cache.Set(path, file.Clone(), options);
            return file.Move();
        }
        // end-snippet
    }

    [Fact]
    public void OneValuePerKey_AskedTwice_OpensOnce()
    {
        string path = Write("a", "abc"u8);

        // begin-snippet: recipe-one-per-key
        var files = new SharedCache<string, FileStream>();
        using (Shared<FileStream> first = files.GetOrCreate(path, File.OpenRead))
        using (Shared<FileStream> second = files.GetOrCreate(path, File.OpenRead))
        {
            Assert.Same(first.Value, second.Value);
        }

        Assert.Equal(0, files.Count); // closed and forgotten
        // end-snippet
    }
}
