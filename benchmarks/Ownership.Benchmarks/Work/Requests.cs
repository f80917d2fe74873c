using System.Reactive.Disposables;
using BenchmarkDotNet.Attributes;

namespace Ownership.Benchmarks;

/// <summary>A server's requests, 64 at a time on each thread, which each hold a share of one value.</summary>
public class Requests : Contended
{
    private const int InFlight = 64;

    private readonly Shared<Resource> _shared = new(new Resource());
    private readonly RefCountDisposable _rx = new(new Resource());

    [Benchmark(Description = "Shared.Clone", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours() => Run(() =>
    {
        var requests = new Shared<Resource>?[InFlight];
        for (int i = 0; i < Times; i++)
        {
            requests[i % InFlight]?.Dispose();
            requests[i % InFlight] = _shared.Clone();
        }

        return requests.DisposeWhere(static _ => true);
    });

    [Benchmark(Description = "Rx RefCountDisposable", OperationsPerInvoke = Times)]
    public int Rx() => Run(() =>
    {
        var requests = new IDisposable?[InFlight];
        for (int i = 0; i < Times; i++)
        {
            requests[i % InFlight]?.Dispose();
            requests[i % InFlight] = _rx.GetDisposable();
        }

        return requests.DisposeWhere(static _ => true);
    });
}
