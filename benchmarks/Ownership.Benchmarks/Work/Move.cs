using BenchmarkDotNet.Attributes;

namespace Ownership.Benchmarks;

/// <summary>Hands a value on to a new handle, and reads it.</summary>
public class Move : Repeated
{
    private Unique<Resource> _unique = new(new Resource());
    private Shared<Resource> _shared = new(new Resource());

    [Benchmark(Description = "Shared.Move", OperationsPerInvoke = Times, Baseline = true)]
    public int OursShared()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            _shared = _shared.Move();
            sum += _shared.Value.Id;
        }

        return sum;
    }

    [Benchmark(Description = "Unique.Move", OperationsPerInvoke = Times)]
    public int OursUnique()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            _unique = _unique.Move();
            sum += _unique.Value.Id;
        }

        return sum;
    }
}
