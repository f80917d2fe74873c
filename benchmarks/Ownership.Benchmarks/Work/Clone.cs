using System.Reactive.Disposables;
using BenchmarkDotNet.Attributes;
using BitFaster.Caching;
using Nito.Disposables;

namespace Ownership.Benchmarks;

/// <summary>Makes another owner beside a lasting one, reads the value, and disposes that owner.</summary>
public class Clone : Contended
{
    private readonly Shared<Resource> _shared = new(new Resource());
    private readonly Resource _resource = new();
    private readonly RefCountDisposable _rx = new(new Resource());
    private readonly Scoped<Resource> _scoped = new(new Resource());
    private readonly Func<int, int> _cpp = Cpp.Function("copy_shared");
    private readonly IReferenceCountedDisposable<Resource> _nito =
        ReferenceCountedDisposable.CreateWithNewReferenceCounter(new Resource());

    [Benchmark(Description = "Shared.Clone", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours() => Run(() =>
    {
        using Shared<Resource> lasting = _shared.Clone();
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Shared<Resource> clone = _shared.Clone();
            sum += clone.Value.Id;
        }

        return sum;
    });

    [Benchmark(Description = "Rx RefCountDisposable", OperationsPerInvoke = Times)]
    public int Rx() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using IDisposable share = _rx.GetDisposable();
            sum += _resource.Id;
        }

        return sum;
    });

    [Benchmark(Description = "Nito.Disposables", OperationsPerInvoke = Times)]
    public int Nito() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using IReferenceCountedDisposable<Resource> share = _nito.AddReference();
            sum += share.Target!.Id;
        }

        return sum;
    });

    [Benchmark(Description = "BitFaster Scoped", OperationsPerInvoke = Times)]
    public int BitFaster() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Lifetime<Resource> share = _scoped.CreateLifetime();
            sum += share.Value.Id;
        }

        return sum;
    });

    [Benchmark(Description = "C++ shared_ptr", OperationsPerInvoke = Times)]
    [BenchmarkCategory(Cpp.Category)]
    public int Native() => Run(() => _cpp(Times));
}
