using Microsoft.Win32.SafeHandles;
using Ownership;

namespace Docs.Tests.Snippets;

public sealed class ReadmeSnippets : OnDisk
{
    [Fact]
    public async Task Readme_TwoReadsOutliveTheOpener_BothFinishAndTheFileCloses()
    {
        string path = Path.Combine(Folder, "pages");
        byte[] data = new byte[5000];
        new Random(1).NextBytes(data);
        await File.WriteAllBytesAsync(path, data);

        // begin-snippet: readme
        var file = Shared.Create(File.OpenHandle(path));
        Task<byte[]> first = ReadPageAsync(file.Clone(), 0);     // Each read gets an owner of its own,
        Task<byte[]> second = ReadPageAsync(file.Clone(), 4096);
        file.Dispose();                                          // so we can let go without waiting.

        static async Task<byte[]> ReadPageAsync([TakesOwnership] Shared<SafeFileHandle> file, long offset)
        {
            using var mine = file.Move();                        // The last to finish closes the file.
            byte[] page = new byte[4096];
            return page[..await RandomAccess.ReadAsync(mine.Value, page, offset)];
        }
        // end-snippet

        Assert.Equal(data[..4096], await first);
        Assert.Equal(data[4096..], await second);
        AssertClosed(path);
    }
}
