using BenchmarkDotNet.Attributes;
using BitFaster.Caching;

namespace Ownership.Benchmarks;

/// <summary>Creates a value for a key that has none, reads it, and releases it.</summary>
public class CacheMiss : Repeated
{
    private readonly SharedCache<int, Resource> _ours = new();
    private readonly SingletonCache<int, Resource> _theirs = new();

    [Benchmark(Description = "SharedCache", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Shared<Resource> owner = Keep(_ours.GetOrCreate(i, static _ => new Resource()));
            sum += owner.Value.Id;
        }

        return sum;
    }

    [Benchmark(Description = "BitFaster SingletonCache", OperationsPerInvoke = Times)]
    public int BitFaster()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Lifetime<Resource> owner = Keep(_theirs.Acquire(i, static _ => new Resource()));
            sum += owner.Value.Id;
        }

        return sum;
    }
}
