using System.Reactive.Disposables;
using BenchmarkDotNet.Attributes;
using BitFaster.Caching;
using Nito.Disposables;

namespace Ownership.Benchmarks;

/// <summary>Creates a value and its first owner, makes three more, and disposes all four.</summary>
public class LifeCycle : Repeated
{
    private readonly Func<int, int> _cpp = Cpp.Function("life_cycle");

    [Benchmark(Description = "Shared", OperationsPerInvoke = Times, Baseline = true)]
    public void Ours()
    {
        for (int i = 0; i < Times; i++)
        {
            using var first = Shared.Create(new Resource());
            using var second = first.Clone();
            using var third = first.Clone();
            using var fourth = first.Clone();
        }
    }

    [Benchmark(Description = "Rx RefCountDisposable", OperationsPerInvoke = Times)]
    public void Rx()
    {
        for (int i = 0; i < Times; i++)
        {
            using var first = new RefCountDisposable(new Resource());
            using var second = first.GetDisposable();
            using var third = first.GetDisposable();
            using var fourth = first.GetDisposable();
        }
    }

    [Benchmark(Description = "Nito.Disposables", OperationsPerInvoke = Times)]
    public void Nito()
    {
        for (int i = 0; i < Times; i++)
        {
            using var first = ReferenceCountedDisposable.CreateWithNewReferenceCounter(new Resource());
            using var second = first.AddReference();
            using var third = first.AddReference();
            using var fourth = first.AddReference();
        }
    }

    [Benchmark(Description = "BitFaster Scoped", OperationsPerInvoke = Times)]
    public void BitFaster()
    {
        for (int i = 0; i < Times; i++)
        {
            using var first = new Scoped<Resource>(new Resource());
            using var second = first.CreateLifetime();
            using var third = first.CreateLifetime();
            using var fourth = first.CreateLifetime();
        }
    }

    [Benchmark(Description = "C++ shared_ptr", OperationsPerInvoke = Times)]
    [BenchmarkCategory(Cpp.Category)]
    public int Native() => _cpp(Times);
}
