using System.Reactive.Disposables;

namespace Ownership.Benchmarks;

/// <summary>The calls of a busy server that shares one value. Each gives up what it takes.</summary>
internal sealed class TailCalls : IDisposable
{
    private readonly RefCountDisposable _rx = new(new Resource());
    private readonly Shared<Resource> _shared = new(new Resource());
    private readonly AtomicShared<Resource> _slot = new(Shared.Create(new Resource()));
    private readonly RetainingCache<string, Resource> _cache = new(capacity: 128, TimeSpan.FromMinutes(5));
    private readonly Weak<Resource> _weak;

    public TailCalls() => _weak = _shared.ToWeak();

    public (string Name, Action Call)[] All =>
    [
        ("A bare `new object()`", TailRun.Allocate),
        ("Rx `RefCountDisposable`", () => _rx.GetDisposable().Dispose()),
        ("`Clone`", () => _shared.Clone().Dispose()),
        ("`Clone` and `Move`", () => _shared.Clone().Move().Dispose()),
        ("`Clone` and `UseCount`", CloneAndCount),
        ("`Weak.Lock`", () => _weak.Lock()!.Dispose()),
        ("A slot's `Load`", () => _slot.Load()!.Dispose()),
        ("`RetainingCache` hit", () => _cache.GetOrCreate("key", static _ => new Resource()).Dispose()),
        ("`Lease`", () => _shared.Lease().Dispose()),
        ("A slot's `Lease`", () => _slot.Lease().Dispose()),
    ];

    public void Dispose()
    {
        _rx.Dispose();
        _shared.Dispose();
        _slot.Dispose();
        _cache.Dispose();
    }

    private void CloneAndCount()
    {
        using Shared<Resource> clone = _shared.Clone();
        _ = clone.UseCount;
    }
}
