using BenchmarkDotNet.Attributes;
using Nito.Disposables;

namespace Ownership.Benchmarks;

/// <summary>Fails to lock a weak whose value is gone.</summary>
public class ExpiredLock : Repeated
{
    private readonly Func<int, int> _cpp = Cpp.Function("lock_expired");
    private readonly Weak<Resource> _weak;
    private readonly IWeakReferenceCountedDisposable<Resource> _nitoWeak;

    public ExpiredLock()
    {
        using var shared = Shared.Create(new Resource());
        using var nito = ReferenceCountedDisposable.CreateWithNewReferenceCounter(new Resource());
        (_weak, _nitoWeak) = (shared.ToWeak(), nito.AddWeakReference());
    }

    [Benchmark(Description = "Weak.Lock", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            sum += _weak.Lock() is null ? 1 : 0;
        }

        return sum;
    }

    [Benchmark(Description = "Nito.Disposables", OperationsPerInvoke = Times)]
    public int Nito()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            sum += _nitoWeak.TryAddReference() is null ? 1 : 0;
        }

        return sum;
    }

    [Benchmark(Description = "C++ weak_ptr", OperationsPerInvoke = Times)]
    [BenchmarkCategory(Cpp.Category)]
    public int Native() => _cpp(Times);
}
