using System.Buffers;
using Ownership;

namespace Docs.Tests.Snippets;

/// <summary>The guide's examples of owners that outlive the code that made them.</summary>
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

    [Fact]
    public void Derive_ParentDisposed_KeepsItForTheChild()
    {
        string path = Write("names", "Hector\n"u8);

        // begin-snippet: guide-derive
        var file = Shared.Create(File.OpenRead(path));
        using (var reader = file.Derive(stream => new StreamReader(stream, leaveOpen: true)))
        {
            file.Dispose();
            Assert.Equal("Hector", reader.Value.ReadLine());
        } // Disposes the reader, and then the file.
        // end-snippet

        AssertClosed(path);
    }

    [Fact]
    public void MakeExclusive_ReleaseIgnoresItsArgument_TheCopyGetsItsOwn()
    {
        // begin-snippet: guide-copy-release
        IMemoryOwner<byte> rented = MemoryPool<byte>.Shared.Rent(16);
        using var original = Shared.Create(rented.Memory, _ => rented.Dispose());
        Shared<Memory<byte>> draft = original.Clone();

        Shared.MakeExclusive(ref draft, bytes => bytes.ToArray(), releaseCopy: _ => { }); // An array needs none.
        draft.Dispose();
        // end-snippet

        Assert.Equal(original.Value.Length, rented.Memory.Length);
    }

    [Fact]
    public void OwnerComparer_AnotherWeakOfTheSameValue_IsRemoved()
    {
        using var session = Shared.Create(new MemoryStream());

        // begin-snippet: guide-weak-set
        HashSet<Weak<MemoryStream>> observers = new(Weak<MemoryStream>.OwnerComparer) { session.ToWeak() };
        Assert.True(observers.Remove(session.ToWeak()));
        // end-snippet
    }

    [Fact]
    public void DisposeEarly_FinishedSubscription_IsForgotten()
    {
        using var scope = new DisposeScope();
        var connection = new MemoryStream();

        // begin-snippet: guide-dispose-early
        var subscription = scope.Add(Unique.Create(connection)); // Ends with the scope at the latest.
        scope.DisposeEarly(subscription);
        // end-snippet

        Assert.Equal((false, "DisposeScope(Count = 0)"), (connection.CanRead, scope.ToString()));
    }
}
