using BenchmarkDotNet.Attributes;

namespace Ownership.Benchmarks;

/// <summary>Creates a value, reads it once and disposes it: a lease of a value that is seldom read.</summary>
public class LeaseOnce : Repeated
{
    [Benchmark(Description = "With a lease", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Shared<Resource> owner = Keep(Shared.Create(new Resource()));
            using Lease<Resource> lease = owner.Lease();
            sum += lease.Value.Id;
        }

        return sum;
    }

    [Benchmark(Description = "Without", OperationsPerInvoke = Times)]
    public int OursPlain()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Shared<Resource> owner = Keep(Shared.Create(new Resource()));
            sum += owner.Value.Id;
        }

        return sum;
    }
}
