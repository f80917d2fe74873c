namespace Ownership.Tests.Caching;

[Collection(nameof(Alone))]
public class CacheMemoryTests
{
    [Fact]
    public void RetainingCache_AfterManyEvictions_HasNotGrown() => AssertFlatOver(evictions: 50_000);

    [Fact]
    [Trait("Category", "Extended")]
    public void RetainingCache_AfterAMillionEvictions_HasNotGrown() => AssertFlatOver(evictions: 1_000_000);

    [Fact]
    public void SharedCache_EachValueMadeInTheFlowOfTheLast_HasNotGrown() => OnNewThread(() =>
    {
        var cache = new SharedCache<int, string>();
        ExecutionContext flow = ExecutionContext.Capture();
        Shared<string> current = null;
        long before = GC.GetTotalMemory(forceFullCollection: true);

        for (int key = 0; key < 50_000; key++)
        {
            ExecutionContext.Run(flow, _ => Shared.Reset(ref current, cache.GetOrCreate(key, Capture)), null);
        }

        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - before, long.MinValue, 1_000_000);
        Assert.Equal(1, cache.Count);

        string Capture(int key)
        {
            flow = ExecutionContext.Capture();
            return "value";
        }
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void GetOrCreateAsync_EachFactoryReadsAhead_CostsAsMuchForEachPage(bool factoriesEnd) => OnNewThread(() =>
    {
        long BytesForEachOf(int pages)
        {
            var cache = new FakeClock().NewSharedCache<int, string>();
            Task<string> never = new TaskCompletionSource<string>().Task;
            ExecutionContext flow = ExecutionContext.Capture();
            List<Task> held = [cache.GetOrCreateAsync(-1, (_, _) => never).AsTask()];
            Task<string> Read(int page, CancellationToken token)
            {
                flow = ExecutionContext.Capture();
                held.Add(cache.GetOrCreateAsync(-1, Read, token).AsTask());
                return factoriesEnd ? Task.FromResult("page") : never;
            }

            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int page = 0; page < pages; page++)
            {
                ExecutionContext.Run(flow, _ => held.Add(cache.GetOrCreateAsync(page, Read).AsTask()), null);
            }

            return (GC.GetAllocatedBytesForCurrentThread() - before) / pages;
        }

        long few = BytesForEachOf(pages: 200);

        Assert.InRange(BytesForEachOf(pages: 2000), 0, few * 3 / 2);
    });

    [Fact]
    public void RetainingCache_Hit_AllocatesOnlyTheHandle()
    {
        using var cache = new RetainingCache<string, string>(capacity: 1, TimeSpan.FromHours(1));
        using var held = cache.GetOrCreate("a", _ => "value");
        Shared<string> kept = null;
        long handle = BytesAllocatedBy(() => (kept = held.Clone()).Dispose());

        Assert.Equal(handle, BytesAllocatedBy(() => (kept = cache.GetOrCreate("a", _ => null)).Dispose()));
        Assert.False(kept.IsAlive);
    }

    private static void AssertFlatOver(int evictions)
    {
        int released = 0;
        using var cache = new RetainingCache<int, string>(100, TimeSpan.FromHours(1), release: _ => released++);
        long before = GC.GetTotalMemory(forceFullCollection: true);

        for (int key = 0; key < 100 + evictions; key++)
        {
            cache.GetOrCreate(key, _ => "value").Dispose();
        }

        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - before, long.MinValue, 1_000_000);
        Assert.Equal((100, evictions), (cache.Count, released));
    }
}
