namespace Ownership.Tests.Caching;

/// <summary>Keys that cannot be found again when their value goes.</summary>
public class CacheKeyTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(Key.Throws)]
    public void GetOrCreate_KeyWasChangedAtTheRelease_MakesANewValue(int changed) => OnNewThread(() =>
    {
        var cache = new SharedCache<Key, Probe>();
        var key = new Key(1);
        Shared<Probe> old = cache.GetOrCreate(key, _ => new Probe("old"));

        key.Number = changed;
        old.Dispose();
        key.Number = 1;

        Assert.Equal((0, false), (cache.Count, cache.Invalidate(key)));
        using var next = cache.GetOrCreate(key, _ => new Probe("new"));
        Assert.Equal(("new", 1), (next.Value.Name, cache.Count));
    });

    [Fact]
    public void Release_ItsKeyNowEqualsAnother_LeavesThatValue()
    {
        var cache = new SharedCache<Key, Probe>();
        var key = new Key(1);
        using var other = cache.GetOrCreate(new Key(2), _ => new Probe("other"));

        using (cache.GetOrCreate(key, _ => new Probe()))
        {
            key.Number = 2;
        }

        using var again = cache.GetOrCreate(new Key(2), _ => new Probe("second"));
        Assert.Equal("other", again.Value.Name);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(Key.Throws)]
    public void GetOrCreate_KeyWasChangedAtTheEviction_KeepsANewValue(int changed) => OnNewThread(() =>
    {
        using var cache = new RetainingCache<Key, Probe>(capacity: 1, Timeout.InfiniteTimeSpan);
        var key = new Key(1);
        Probe old = new(), next = new();
        cache.GetOrCreate(key, _ => old).Dispose();

        key.Number = changed;
        cache.GetOrCreate(new Key(3), _ => new Probe()).Dispose();
        key.Number = 1;

        Assert.False(cache.Invalidate(key));
        cache.GetOrCreate(key, _ => next).Dispose();
        Assert.Equal((1, 0, 1), (old.Releases, next.Releases, cache.Count));
    });

    private sealed class Key(int number)
    {
        public const int Throws = -1;

        public int Number { get; set; } = number;

        public override bool Equals(object obj) => obj is Key other && other.Number == Number;

        public override int GetHashCode() => checked((int)(uint)Number);
    }
}
