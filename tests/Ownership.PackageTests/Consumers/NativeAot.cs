using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Ownership;
using Ownership.Buffers;
using Ownership.Diagnostics;

internal static class Program
{
    private const int Leaks = 20;

    private static async Task Main()
    {
        Console.WriteLine($"native: {!RuntimeFeature.IsDynamicCodeSupported}");
        await HandlesAsync();
        Slot();
        Buffers();
        await CacheAsync();
        Audit();
        Monitor();
    }

    private static async Task HandlesAsync()
    {
        Weak<Noisy> weak;
        await using (Shared<Noisy> shared = Unique.Create(new Noisy("oars")).MoveToShared())
        {
            using Shared<IDisposable> cast = shared.CloneAs<IDisposable>();
            using Shared<int> part = shared.Project(noisy => noisy.Name.Length);
            weak = shared.ToWeak();
            Console.WriteLine($"handles: count {cast.UseCount}, part {part.Value}");
        }

        await weak.WhenExpired();
        Console.WriteLine($"weak expired: {weak.IsExpired}");
    }

    private static void Slot()
    {
        using var slot = new AtomicShared<Noisy>(Shared.Create(new Noisy("old")));
        using Lease<Noisy> lease = slot.Lease();
        slot.Store(Shared.Create(new Noisy("new")));
        using Shared<Noisy>? loaded = slot.Load();
        Console.WriteLine($"slot: leased {lease.Value.Name}, loaded {loaded?.Value.Name}");
    }

    private static void Buffers()
    {
        using Shared<Memory<byte>> rented = OwnedMemory.Rent<byte>(10).MoveToShared();
        using Shared<Memory<byte>> slice = rented.Slice(4, 2);
        using Unique<Memory<int>> native = OwnedMemory.AllocateNative<int>(100);
        rented.Value.Span[4] = 7;
        Console.WriteLine($"buffers: slice {slice.Value.Span[0]}, native sum {native.Value.ToArray().Sum()}");
    }

    private static async Task CacheAsync()
    {
        var cache = new SharedCache<string, Noisy>();
        using Shared<Noisy> first = await cache.GetOrCreateAsync("key", (key, _) => Task.FromResult(new Noisy(key)));
        using Shared<Noisy> second = cache.GetOrCreate("key", _ => new Noisy("another"));
        Console.WriteLine($"cache: one value {first.SharesOwnerWith(second)}, entries {cache.Count}");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Audit()
    {
        using var audit = OwnershipAudit.Start();
        using var forgotten = Shared.Create(new Noisy("forgotten"));
        OwnershipReport report = audit.Snapshot();
        Console.WriteLine($"audit: {Describe(report.LiveHandles.Single())}");
        bool saysSo = report.ToString().Contains("Cycles were not searched");
        Console.WriteLine($"audit: searched {report.WereCyclesSearched}, says so {saysSo}");
    }

    // Nothing here turns the monitor on: the project's runtime configuration does.
    private static void Monitor()
    {
        ConcurrentQueue<string> leaks = [];
        LeakMonitor.LeakDetected += (_, leak) => leaks.Enqueue(Describe(leak.Handle));

        // On a thread that has ended, no stale register or stack slot keeps a handle reachable.
        var thread = new Thread(Forget);
        thread.Start();
        thread.Join();
        for (int i = 0; i < 600 && leaks.Count < Leaks; i++)
        {
            GC.Collect();
            Thread.Sleep(50);
        }

        string kinds = string.Join(" and ", leaks.Distinct());
        Console.WriteLine($"monitor: on {LeakMonitor.IsEnabled}, {leaks.Count} leaks of {kinds}");
    }

    private static void Forget()
    {
        for (int i = 0; i < Leaks; i++)
        {
#pragma warning disable OWN004 // The leak that the monitor must find.
            _ = Unique.Create($"leak {i}");
#pragma warning restore OWN004
        }
    }

    private static string Describe(HandleRecord handle) =>
        $"{handle.Kind} {handle.ValueType.Name} made at {handle.Place.Method}";

    private sealed record Noisy(string Name) : IDisposable
    {
        public void Dispose() => Console.WriteLine($"released {Name}");
    }
}
