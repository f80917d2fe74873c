using BenchmarkDotNet.Attributes;
using Ownership.Buffers;

namespace Ownership.Benchmarks;

/// <summary>Makes another owner of a buffer, reads its length, and disposes that owner.</summary>
public class Slice : Repeated
{
    private readonly Shared<Memory<byte>> _buffer = OwnedMemory.Rent<byte>(4096).MoveToShared();

    [Benchmark(Description = "Slice", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Shared<Memory<byte>> slice = _buffer.Slice(20, 1480);
            sum += slice.Value.Length;
        }

        return sum;
    }

    [Benchmark(Description = "Clone", OperationsPerInvoke = Times)]
    public int OursClone()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Shared<Memory<byte>> clone = _buffer.Clone();
            sum += clone.Value.Length;
        }

        return sum;
    }
}
