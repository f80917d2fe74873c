using System.Text;

namespace Ownership.Tests;

/// <summary>Which objects an audit lets two owners adopt.</summary>
public sealed class AdoptionTests : UnderAudit
{
    [Fact]
    public void Create_ValuesThatNeedNoRelease_MayHaveManyOwners()
    {
        object[] values =
        [
            Encoding.UTF8, new object(), new byte[1], new List<int>(), typeof(int), new Action(() => { }),
            Task.CompletedTask, Stream.Null, TextWriter.Null, StreamWriter.Null, TextReader.Null, StreamReader.Null,
            BinaryWriter.Null,
        ];
        using var scope = new DisposeScope();
        using var parent = Shared.Create(new Probe());

        foreach (object value in values)
        {
            var cache = new SharedCache<int, object>();
            scope.Add(Shared.Create(value));
            scope.Add(Unique.Create(value));
            scope.Add(Unique.Create(value).MoveToShared());
            scope.Add(parent.Derive(_ => value));
            scope.Add(cache.GetOrCreate(1, _ => value));
            scope.Add(cache.GetOrCreate(2, _ => value));
        }

        Assert.Equal(1 + (7 * values.Length), Audit.Snapshot().LiveHandles.Count);
    }

    [Theory]
    [InlineData(true, true, "would release it twice")]
    [InlineData(true, false, "would let one owner release it under the other")]
    [InlineData(false, true, "would let one owner release it under the other")]
    public void Create_ObjectThatEitherOwnerReleasesByAnAction_IsRefused(bool firstDoes, bool secondDoes, string harm)
    {
        byte[] pooled = new byte[1];
        int releases = 0;
        var first = Adopt(firstDoes).Move();

        Assert.Contains(harm, Assert.Throws<InvalidOperationException>(() => Adopt(secondDoes)).Message);

        first.Dispose();
        Adopt(secondDoes).Dispose();
        Assert.Equal(firstDoes && secondDoes ? 2 : 1, releases);

        Shared<byte[]> Adopt(bool hasAction) => hasAction ? new(pooled, _ => releases++) : new(pooled);
    }

    [Fact]
    public void Create_WithAnActionWhileTheOldestOfManyOwnersLives_IsRefused()
    {
        object value = new();
        var oldest = Unique.Create(value);
        for (int i = 0; i < 20; i++)
        {
            Unique.Create(value).Dispose();
        }

        Assert.Throws<InvalidOperationException>(() => Unique.Create(value, _ => { }));

        oldest.Dispose();
        Assert.True(Unique.Create(value, _ => { }).IsAlive);
    }

    [Fact]
    public void GetOrCreate_OneObjectForTwoKeys_IsRefusedOnlyIfTheCacheReleasesIt()
    {
        object plain = new(), pooled = new();
        int releases = 0;
        using RetainingCache<int, object> dropping = new(2, Timeout.InfiniteTimeSpan),
            returning = new(2, Timeout.InfiniteTimeSpan, release: _ => releases++);
        dropping.GetOrCreate(1, _ => plain).Dispose();
        returning.GetOrCreate(1, _ => pooled).Dispose();

        dropping.GetOrCreate(2, _ => plain).Dispose();
        Assert.Throws<InvalidOperationException>(() => returning.GetOrCreate(2, _ => pooled));

        Assert.Equal((2, 1, 0), (dropping.Count, returning.Count, releases));
        returning.Dispose();
        Assert.Equal(1, releases);
    }

    [Fact]
    public void Derive_ChildWithALiveOwner_IsRefusedAndLeavesTheCounts()
    {
        var child = new Probe();
        using var parent = Shared.Create(new Probe());
        using var first = parent.Derive(_ => child);

        Assert.Throws<InvalidOperationException>(() => parent.Derive(_ => child));

        Assert.Equal((2, 0), (parent.UseCount, child.Releases));
    }

    [Fact]
    public void Create_DisposablesOfTheKindsThatHaveANullInstance_AreStillRefused()
    {
        object[] values = [new MemoryStream(), new StringWriter(), new StringReader(""), new AsyncProbe()];

        Assert.All(values, value =>
        {
            using var first = Shared.Create(value);
            Assert.Throws<InvalidOperationException>(() => Shared.Create(value));
        });
    }
}
