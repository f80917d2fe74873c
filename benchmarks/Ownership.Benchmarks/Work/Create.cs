using System.Reactive.Disposables;
using BenchmarkDotNet.Attributes;

namespace Ownership.Benchmarks;

/// <summary>Adopts an existing value, reads it, and disposes its only owner. The bytes are the owner's alone.</summary>
public class Create : Repeated
{
    private readonly Resource _resource = new();

    [Benchmark(Description = "Unique", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Unique<Resource> owner = Keep(Unique.Create(_resource));
            sum += owner.Value.Id;
        }

        return sum;
    }

    [Benchmark(Description = "Shared", OperationsPerInvoke = Times)]
    public int OursShared()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Shared<Resource> owner = Keep(Shared.Create(_resource));
            sum += owner.Value.Id;
        }

        return sum;
    }

    [Benchmark(Description = "Rx RefCountDisposable", OperationsPerInvoke = Times)]
    public int Rx()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using RefCountDisposable owner = Keep(new RefCountDisposable(_resource));
            sum += _resource.Id;
        }

        return sum;
    }

    [Benchmark(Description = "Bare using", OperationsPerInvoke = Times)]
    public int Bare()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Resource resource = Keep(_resource);
            sum += resource.Id;
        }

        return sum;
    }
}
