using BenchmarkDotNet.Attributes;

namespace Ownership.Benchmarks;

/// <summary>Stores a new value after a number of threads have read the slot and ended.</summary>
public class SlotWriteAfterThreads : Repeated
{
    private readonly AtomicShared<Resource> _slot = new(Shared.Create(new Resource()));

    [Params(0, 10_000)]
    public int EndedThreads { get; set; }

    [GlobalSetup]
    public void LetThreadsComeAndGo()
    {
        _slot.Lease().Dispose();
        for (int i = 0; i < EndedThreads; i++)
        {
            var reader = new Thread(() => _slot.Lease().Dispose());
            reader.Start();
            reader.Join();
        }
    }

    [Benchmark(Description = "AtomicShared.Store", OperationsPerInvoke = Times)]
    public void Ours()
    {
        for (int i = 0; i < Times; i++)
        {
            _slot.Store(Shared.Create(new Resource()));
        }
    }
}
