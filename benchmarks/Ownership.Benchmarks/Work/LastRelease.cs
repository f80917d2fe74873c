using BenchmarkDotNet.Attributes;
using Nito.Disposables;

namespace Ownership.Benchmarks;

/// <summary>Adopts an existing value and gives up the last share, for each way to release.</summary>
public class LastRelease : Repeated
{
    private readonly Resource _resource = new();
    private readonly AsyncResource _async = new();

    [Benchmark(Description = "Dispose", OperationsPerInvoke = Times, Baseline = true)]
    public void OursSync()
    {
        for (int i = 0; i < Times; i++)
        {
            Shared.Create(_resource).Dispose();
        }
    }

    [Benchmark(Description = "Dispose with a release action", OperationsPerInvoke = Times)]
    public void OursCustom()
    {
        for (int i = 0; i < Times; i++)
        {
            Shared.Create(_resource, static resource => resource.Dispose()).Dispose();
        }
    }

    [Benchmark(Description = "DisposeAsync", OperationsPerInvoke = Times)]
    public async Task OursAsync()
    {
        for (int i = 0; i < Times; i++)
        {
            await Shared.Create(_async).DisposeAsync();
        }
    }

    [Benchmark(Description = "Dispose of an async-only value", OperationsPerInvoke = Times)]
    public void OursBlocking()
    {
        for (int i = 0; i < Times; i++)
        {
            Shared.Create(_async).Dispose();
        }
    }

    [Benchmark(Description = "Nito.Disposables", OperationsPerInvoke = Times)]
    public void Nito()
    {
        for (int i = 0; i < Times; i++)
        {
            ReferenceCountedDisposable.CreateWithNewReferenceCounter(_resource).Dispose();
        }
    }

    [Benchmark(Description = "Nito.Disposables, async", OperationsPerInvoke = Times)]
    public async Task NitoAsync()
    {
        for (int i = 0; i < Times; i++)
        {
            await ReferenceCountedAsyncDisposable.CreateWithNewReferenceCounter(_async).DisposeAsync();
        }
    }
}
