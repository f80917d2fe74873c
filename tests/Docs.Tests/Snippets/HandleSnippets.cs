using Ownership;

namespace Docs.Tests.Snippets;

public sealed class HandleSnippets : Audited
{
    [Fact]
    public void Unique_Moved_HasANewOwner()
    {
        // begin-snippet: guide-unique
        using var first = Unique.Create(new MemoryStream());
        first.Value.WriteByte(42);

        using Unique<MemoryStream> second = first.Move();
        Assert.False(first.IsAlive); // Its Value now throws, and its Dispose does nothing.
        Assert.Equal(1, second.Value.Length);
        // end-snippet
    }

    [Fact]
    public void Shared_LastOwnerEnds_Releases()
    {
        // begin-snippet: guide-shared
        var stream = new MemoryStream();
        var first = Shared.Create(stream);
        Shared<MemoryStream> second = first.Clone();
        Assert.Equal(2, first.UseCount);

        first.Dispose();
        Assert.True(stream.CanRead);

        second.Dispose();
        Assert.False(stream.CanRead);
        // end-snippet
    }

    [Fact]
    public void Player_GivenTwoTracks_KeepsOnlyTheLast()
    {
        using var shared = Shared.Create<Stream>(new MemoryStream([1, 2, 3]));
        using var player = new Player();

        player.Play(shared.Clone());
        player.Play(shared.Clone());

        Assert.Equal(2, shared.UseCount);
        Assert.Equal(3, Player.LengthOf(player.Track!));
        using Shared<Stream>? another = player.ShareTrack();
        Assert.Equal(3, shared.UseCount);
    }

    [Fact]
    public void MakeExclusive_AnotherOwner_Copies()
    {
        // begin-snippet: guide-copy-on-write
        using var original = Shared.Create(new List<string> { "Hector" });
        Shared<List<string>> draft = original.Clone();

        Shared.MakeExclusive(ref draft, names => [.. names]).Add("Paris");

        Assert.Equal(["Hector"], original.Value);
        Assert.Equal(["Hector", "Paris"], draft.Value);
        draft.Dispose();
        // end-snippet
    }

    [Fact]
    public void CastAndProjection_OriginalEnds_KeepTheWhole()
    {
        // begin-snippet: guide-views
        var reader = Shared.Create(new StreamReader(new MemoryStream()));
        using Shared<TextReader> text = reader.CloneAs<TextReader>();
        using Shared<Stream> bytes = reader.Project(whole => whole.BaseStream);
        reader.Dispose();

        Assert.True(bytes.SharesOwnerWith(text));
        Assert.True(bytes.Value.CanRead); // The reader is released after both, and closes its stream.
        // end-snippet
    }

    // begin-snippet: guide-passing
    sealed class Player : IDisposable
    {
        private Shared<Stream>? _track;

        // A property lends: the caller must not dispose the result.
        public Shared<Stream>? Track => _track;

        // A method returns an owner: the caller must.
        public Shared<Stream>? ShareTrack() => _track?.Clone();

        // A parameter borrows...
        public static long LengthOf(Shared<Stream> track) => track.Value.Length;

        // ...unless it says otherwise. Reset moves the new track in, then disposes the old one.
        public void Play([TakesOwnership] Shared<Stream> track) => Shared.Reset(ref _track, track);

        public void Dispose() => _track?.Dispose();
    }
    // end-snippet
}
