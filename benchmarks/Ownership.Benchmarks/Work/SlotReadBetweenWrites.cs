using BenchmarkDotNet.Attributes;

namespace Ownership.Benchmarks;

/// <summary>
/// Reads a slot that is written after so many reads. With few, leases keep their fence; with 5,000 they have only
/// just gone fast, and the write pays for the barrier. Times are for a read.
/// </summary>
public class SlotReadBetweenWrites : Repeated
{
    private readonly AtomicShared<Resource> _slot = new(Shared.Create(new Resource()));

    [Params(100, 5000)]
    public int Reads { get; set; }

    [Benchmark(Description = "AtomicShared.Lease", OperationsPerInvoke = Times)]
    public int Ours()
    {
        int sum = 0;
        for (int write = 0; write < Times / Reads; write++)
        {
            _slot.Store(Shared.Create(new Resource()));
            for (int i = 0; i < Reads; i++)
            {
                using Lease<Resource> lease = _slot.Lease();
                sum += lease.Value.Id;
            }
        }

        return sum;
    }
}
