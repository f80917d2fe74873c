using BenchmarkDotNet.Attributes;

namespace Ownership.Benchmarks;

/// <summary>Reads the current value of a slot.</summary>
public class SlotRead : Contended
{
    private readonly AtomicShared<Resource> _slot = new(Shared.Create(new Resource()));
    private readonly Func<int, int> _cpp = Cpp.Function("load_slot");

    [Benchmark(Description = "AtomicShared.Lease", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Lease<Resource> lease = _slot.Lease();
            sum += lease.Value.Id;
        }

        return sum;
    });

    [Benchmark(Description = "AtomicShared.Load", OperationsPerInvoke = Times)]
    public int OursLoad() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Shared<Resource>? owner = _slot.Load();
            sum += owner!.Value.Id;
        }

        return sum;
    });

    [Benchmark(Description = "C++ atomic shared_ptr", OperationsPerInvoke = Times)]
    [BenchmarkCategory(Cpp.Category)]
    public int Native() => Run(() => _cpp(Times));
}
