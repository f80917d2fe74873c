using BenchmarkDotNet.Attributes;
using Ownership.Diagnostics;

namespace Ownership.Benchmarks;

/// <summary>A clone and its dispose, under each kind of diagnostics.</summary>
public class Monitoring
{
    private const int Times = 2048;

    private readonly Shared<Resource> _shared = new(new Resource());

    [GlobalSetup(Target = nameof(Sampled))]
    public void EnableMonitor() => LeakMonitor.Enable();

    [GlobalSetup(Target = nameof(RarelySampled))]
    public void EnableMonitorRarely() => LeakMonitor.Enable(sampleOneIn: 1024);

    [GlobalCleanup]
    public void DisableMonitor() => LeakMonitor.Disable();

    [Benchmark(Description = "Off", OperationsPerInvoke = Times, Baseline = true)]
    public int Off() => CloneOften();

    [Benchmark(Description = "LeakMonitor, 1 in 128", OperationsPerInvoke = Times)]
    public int Sampled() => CloneOften();

    [Benchmark(Description = "LeakMonitor, 1 in 1024", OperationsPerInvoke = Times)]
    public int RarelySampled() => CloneOften();

    [Benchmark(Description = "OwnershipAudit", OperationsPerInvoke = Times)]
    public int Audited()
    {
        using var audit = OwnershipAudit.Start();
        return CloneOften();
    }

    private int CloneOften()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Shared<Resource> clone = _shared.Clone();
            sum += clone.Value.Id;
        }

        return sum;
    }
}
