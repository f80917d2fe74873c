using BenchmarkDotNet.Attributes;
using Nito.Disposables;

namespace Ownership.Benchmarks;

/// <summary>Turns a weak into an owner, reads the value, and disposes that owner.</summary>
public class WeakLock : Repeated
{
    private readonly Shared<Resource> _shared = new(new Resource());
    private readonly Func<int, int> _cpp = Cpp.Function("lock_weak");
    private readonly IReferenceCountedDisposable<Resource> _nito =
        ReferenceCountedDisposable.CreateWithNewReferenceCounter(new Resource());
    private readonly Weak<Resource> _weak;
    private readonly IWeakReferenceCountedDisposable<Resource> _nitoWeak;

    public WeakLock() => (_weak, _nitoWeak) = (_shared.ToWeak(), _nito.AddWeakReference());

    [Benchmark(Description = "Weak.Lock", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Shared<Resource>? owner = _weak.Lock();
            sum += owner!.Value.Id;
        }

        return sum;
    }

    [Benchmark(Description = "Nito.Disposables", OperationsPerInvoke = Times)]
    public int Nito()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using IReferenceCountedDisposable<Resource>? owner = _nitoWeak.TryAddReference();
            sum += owner!.Target!.Id;
        }

        return sum;
    }

    [Benchmark(Description = "C++ weak_ptr", OperationsPerInvoke = Times)]
    [BenchmarkCategory(Cpp.Category)]
    public int Native() => _cpp(Times);
}
