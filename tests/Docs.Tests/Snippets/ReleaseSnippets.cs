using System.Collections.Concurrent;
using System.Text;
using Ownership;

namespace Docs.Tests.Snippets;

public sealed class ReleaseSnippets : OnDisk
{
    [Fact]
    public void ReleaseAction_OwnerEnds_ReturnsTheValueToItsPool()
    {
        // begin-snippet: guide-release-action
        ConcurrentBag<StringBuilder> pool = [];
        using (var builder = Unique.Create(new StringBuilder(), used => pool.Add(used.Clear())))
        {
            builder.Value.Append("scratch");
        }

        Assert.Single(pool);
        // end-snippet
    }

    [Fact]
    public void Scope_ConstructorEnds_KeepsEverythingUntilDispose()
    {
        using (new Database(Folder))
        {
            Assert.Equal(["data", "index", "lock"], FileNames());
            Assert.Throws<IOException>(() => File.OpenHandle(Path.Combine(Folder, "data"), share: FileShare.None));
        }

        Assert.Equal(["data", "index"], FileNames());
        AssertClosed(Path.Combine(Folder, "data"));
    }

    [Fact]
    public void Scope_ConstructorThrows_UndoesWhatWasDone()
    {
        Directory.CreateDirectory(Path.Combine(Folder, "index"));

        Assert.Throws<UnauthorizedAccessException>(() => new Database(Folder));

        Assert.Equal(["data"], FileNames());
        AssertClosed(Path.Combine(Folder, "data"));
    }

    private IEnumerable<string> FileNames() => new DirectoryInfo(Folder).GetFiles().Select(file => file.Name).Order();

    // begin-snippet: guide-scope
    sealed class Database : IDisposable
    {
        private readonly DisposeScope _resources;

        public Database(string folder)
        {
            using var scope = new DisposeScope(); // If a line below throws, this undoes the ones before it.
            File.WriteAllText($"{folder}/lock", "in use");
            scope.Defer(() => File.Delete($"{folder}/lock"));
            Data = scope.Add(File.OpenWrite($"{folder}/data"));
            Index = scope.Add(File.OpenWrite($"{folder}/index"));
            _resources = scope.Move();
        }

        public Stream Data { get; }

        public Stream Index { get; }

        public void Dispose() => _resources.Dispose(); // The index, the data, then the lock.
    }
    // end-snippet
}
