using BenchmarkDotNet.Attributes;
using Nito.Disposables;

namespace Ownership.Benchmarks;

/// <summary>Reads the value of an owner that is alive.</summary>
public class ReadValue : Repeated
{
    private readonly Unique<Resource> _unique = new(new Resource());
    private readonly Shared<Resource> _shared = new(new Resource());
    private readonly Shared<Resource> _part = Shared.Create(new[] { new Resource() }).Project(all => all[0]);
    private volatile Resource _resource = new();
    private readonly IReferenceCountedDisposable<Resource> _nito =
        ReferenceCountedDisposable.CreateWithNewReferenceCounter(new Resource());

    [Benchmark(Description = "Shared.Value", OperationsPerInvoke = Times, Baseline = true)]
    public int OursShared()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            sum += _shared.Value.Id;
        }

        return sum;
    }

    [Benchmark(Description = "Unique.Value", OperationsPerInvoke = Times)]
    public int OursUnique()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            sum += _unique.Value.Id;
        }

        return sum;
    }

    [Benchmark(Description = "Shared.Value of a projection", OperationsPerInvoke = Times)]
    public int OursProjection()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            sum += _part.Value.Id;
        }

        return sum;
    }

    [Benchmark(Description = "Nito.Disposables", OperationsPerInvoke = Times)]
    public int Nito()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            sum += _nito.Target!.Id;
        }

        return sum;
    }

    [Benchmark(Description = "Bare field", OperationsPerInvoke = Times)]
    public int Bare()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            sum += _resource.Id;
        }

        return sum;
    }
}
