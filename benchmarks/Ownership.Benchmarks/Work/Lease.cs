using BenchmarkDotNet.Attributes;
using DotNext.Threading;

namespace Ownership.Benchmarks;

/// <summary>Keeps a much-read value alive for one scope, and reads it.</summary>
public class Lease : Contended
{
    private readonly Shared<Resource> _shared = new(new Resource());
    private readonly ThreadLocal<Shared<Resource>> _apart = new(() => new(new Resource()));
    private readonly Weak<Resource> _weak;
    private readonly ReferenceCountedOwner<Resource> _dotNext = new(new Resource());
    private readonly ResourceHandle _handle = new();
    private readonly Resource _resource = new();
    private readonly long[] _padded = new long[32];

    public Lease() => _weak = _shared.ToWeak();

    [Benchmark(Description = "Shared.Lease", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Lease<Resource> lease = _shared.Lease();
            sum += lease.Value.Id;
        }

        return sum;
    });

    [Benchmark(Description = "Weak.TryLease", OperationsPerInvoke = Times)]
    public int OursFromWeak() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            _weak.TryLease(out Lease<Resource> lease);
            using (lease)
            {
                sum += lease.Value.Id;
            }
        }

        return sum;
    });

    // Nothing is shared here, so what a second thread adds to this row is the machine's doing.
    [Benchmark(Description = "Shared.Lease, a value for each thread", OperationsPerInvoke = Times)]
    public int OursApart() => Run(() =>
    {
        Shared<Resource> mine = _apart.Value!;
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using Lease<Resource> lease = mine.Lease();
            sum += lease.Value.Id;
        }

        return sum;
    });

    [Benchmark(Description = "DotNext ReferenceCountedOwner", OperationsPerInvoke = Times)]
    public int DotNext() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using ReferenceCounted<Resource>.Scope scope = _dotNext.Acquire();
            sum += scope.Value.Id;
        }

        return sum;
    });

    [Benchmark(Description = "SafeHandle add-ref", OperationsPerInvoke = Times)]
    public int SafeHandle() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            bool isAdded = false;
            try
            {
                _handle.DangerousAddRef(ref isAdded);
                sum += (int)_handle.DangerousGetHandle();
            }
            finally
            {
                if (isAdded)
                {
                    _handle.DangerousRelease();
                }
            }
        }

        return sum;
    });

    [Benchmark(Description = "Bare increment and decrement", OperationsPerInvoke = Times)]
    public int Floor() => Run(() =>
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            Interlocked.Increment(ref _padded[16]);
            sum += _resource.Id;
            Interlocked.Decrement(ref _padded[16]);
        }

        return sum;
    });
}
