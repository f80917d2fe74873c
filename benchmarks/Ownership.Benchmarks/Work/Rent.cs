using System.Buffers;
using BenchmarkDotNet.Attributes;
using Ownership.Buffers;

namespace Ownership.Benchmarks;

/// <summary>Rents a buffer from the shared pool, writes one byte, and disposes its owner.</summary>
public class Rent : Repeated
{
    private const int Length = 4096;

    [Benchmark(Description = "OwnedMemory.Rent", OperationsPerInvoke = Times, Baseline = true)]
    public void Ours()
    {
        for (int i = 0; i < Times; i++)
        {
            using Unique<Memory<byte>> owner = Keep(OwnedMemory.Rent<byte>(Length));
            owner.Value.Span[0] = 1;
        }
    }

    [Benchmark(Description = "MemoryPool.Shared", OperationsPerInvoke = Times)]
    public void MemoryPool()
    {
        for (int i = 0; i < Times; i++)
        {
            using IMemoryOwner<byte> owner = Keep(MemoryPool<byte>.Shared.Rent(Length));
            owner.Memory.Span[0] = 1;
        }
    }
}
