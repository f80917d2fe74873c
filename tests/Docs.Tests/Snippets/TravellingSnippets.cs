using Ownership;

namespace Docs.Tests.Snippets;

/// <summary>The guide's example of work that outlives its handle.</summary>
public sealed class TravellingSnippets : OnDisk
{
    [Theory]
    [InlineData(TaskStatus.RanToCompletion)]
    [InlineData(TaskStatus.Faulted)]
    [InlineData(TaskStatus.Canceled)]
    public async Task UseAsync_HoweverTheWorkEnds_ClosesTheFileAfterIt(TaskStatus end)
    {
        string path = Write("report", "abc"u8);
        var network = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);

        // begin-snippet: guide-use-async
        Task upload;
        using (var file = Shared.Create(File.OpenRead(path)))
        {
            upload = file.UseAsync(UploadAsync); // The file stays open until the upload has ended.
        }
        // end-snippet

        _ = end == TaskStatus.Faulted ? network.TrySetException(new IOException())
            : end == TaskStatus.Canceled ? network.TrySetCanceled()
            : network.TrySetResult();
        await Task.WhenAny(upload);
        Assert.Equal(end, upload.Status);
        AssertClosed(path);

        async Task UploadAsync(FileStream stream)
        {
            await network.Task;
            Assert.Equal('a', stream.ReadByte());
        }
    }
}
