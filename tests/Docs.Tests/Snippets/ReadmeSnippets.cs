using Ownership;

namespace Docs.Tests.Snippets;

public sealed class ReadmeSnippets : OnDisk
{
    [Fact]
    public void Readme_FirstOwnerLetsGo_TheSecondReadsAndCloses()
    {
        string path = Write("page", "abc"u8);

        Assert.Equal('a', Read());
        AssertClosed(path);

        int Read()
        {
            // begin-snippet: readme
            using var first = Shared.Create(File.OpenRead(path)); // One owner.
            using var second = first.Clone();                     // Two owners of the same file.

            first.Dispose();                                      // The file stays open,
            return second.Value.ReadByte();                       // and closes with its last owner.
            // end-snippet
        }
    }
}
