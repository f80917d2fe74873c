using BenchmarkDotNet.Attributes;
using BitFaster.Caching;
using BitFaster.Caching.Lru;

namespace Ownership.Benchmarks;

/// <summary>Takes a cached value, reads it and lets it go, for each of a few paths in turn.</summary>
public class CacheHit : Contended
{
    private const int Keys = 16;
    private const int Capacity = 128;

    private readonly string[] _keys = [.. Enumerable.Range(0, Keys).Select(key => $"/var/data/tenant-{key}.db")];
    private readonly RetainingCache<string, Resource> _ours = new(Capacity, TimeSpan.FromMinutes(5));
    private readonly IScopedCache<string, Resource> _theirs =
        new ConcurrentLruBuilder<string, Resource>().WithCapacity(Capacity).AsScopedCache().Build();

    [Benchmark(Description = "RetainingCache", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Shared<Resource> owner = _ours.GetOrCreate(_keys[i % Keys], static _ => new Resource());
            sum += owner.Value.Id;
        }

        return sum;
    });

    [Benchmark(Description = "BitFaster scoped ConcurrentLru", OperationsPerInvoke = Times)]
    public int BitFaster() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Lifetime<Resource> owner = _theirs.ScopedGetOrAdd(_keys[i % Keys], static _ => new(new Resource()));
            sum += owner.Value.Id;
        }

        return sum;
    });
}
