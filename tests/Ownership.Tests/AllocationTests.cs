using Ownership.Buffers;

namespace Ownership.Tests;

[Collection(nameof(Alone))]
public class AllocationTests
{
    [Fact]
    public void Handles_OfAReference_Take32Bytes()
    {
        var value = new Probe();
        using var shared = Shared.Create(value);
        var weak = shared.ToWeak();

        Assert.InRange(BytesAllocatedBy(() => Unique.Create(value).Dispose()), 0, 32);
        Assert.InRange(BytesAllocatedBy(() => shared.Clone().Dispose()), 0, 32);
        Assert.InRange(BytesAllocatedBy(() => weak.Lock().Dispose()), 0, 32);
    }

    [Fact]
    public void Value_OfAStruct_AllocatesNothing()
    {
        using var unique = Unique.Create(new Memory<byte>(new byte[4]));
        using var shared = Shared.Create(new Memory<byte>(new byte[4]));
        using var slice = shared.Slice(1, 2);

        Assert.Equal(0, BytesAllocatedBy(() => _ = unique.Value.Length + shared.Value.Length + slice.Value.Length));
        Assert.InRange(BytesAllocatedBy(() => shared.Slice(1, 2).Dispose()), 0, 80);
    }

    [Fact]
    public void Leases_WhileTheirValueGoesFast_AllocateNothing() => OnNewThread(() =>
    {
        var sources = new Queue<(Shared<Probe>, AtomicShared<Probe>)>(Enumerable.Range(0, 2)
            .Select(_ => (Shared.Create(new Probe()), new AtomicShared<Probe>(Shared.Create(new Probe())))));

        Assert.Equal(0, BytesAllocatedBy(() =>
        {
            var (shared, slot) = sources.Dequeue();
            for (int i = 0; i < 20_000; i++)
            {
                shared.Lease().Dispose();
                slot.Lease().Dispose();
            }
        }));
    });

    [Fact]
    public void Leases_AtAnyDepth_AllocateNothing() => OnNewThread(() =>
    {
        using var shared = Shared.Create(new Probe());
        using var cast = shared.CloneAs<INamed>();
        using var slot = new AtomicShared<Probe>(shared.Clone());
        var weak = cast.ToWeak();
        var spent = shared.Clone();
        spent.Dispose();

        Assert.Equal(0, BytesAllocatedBy(() => Nest(50)));

        void Nest(int depth)
        {
            using Lease<Probe> first = shared.Lease(), second = slot.Lease();
            spent.TryLease(out _);
            weak.TryLease(out var third);
            if (depth > 0)
            {
                Nest(depth - 1);
            }

            third.Dispose();
        }
    });

    [Fact]
    public void Scope_AfterAMillionEarlyDisposes_HoldsNothingOfThem()
    {
        using var scope = new DisposeScope();
        var lasting = scope.Add(new Probe());
        long before = GC.GetTotalMemory(forceFullCollection: true);

        // The oldest goes first, and a fifth are held at once: the worst order for a list.
        OnNewThread(() =>
        {
            Queue<Probe> open = [];
            for (int i = 0; i < 1_200_000; i++)
            {
                if (i < 1_000_000)
                {
                    open.Enqueue(scope.Add(new Probe()));
                }

                Assert.True(i < 200_000 || scope.DisposeEarly(open.Dequeue()));
            }
        });

        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - before, long.MinValue, 1_000_000);
        Assert.Equal(0, lasting.Releases);
    }

    [Fact]
    public void Cache_AfterAMillionKeys_HoldsNothing()
    {
        var cache = new SharedCache<int, string>();
        long before = GC.GetTotalMemory(forceFullCollection: true);

        // A fifth are held at once, so that the table has to shrink again as well.
        OnNewThread(() =>
        {
            List<Shared<string>> held = [];
            for (int key = 0; key < 1_000_000; key++)
            {
                using var value = cache.GetOrCreate(key, _ => "value");
                if (key % 5 == 0)
                {
                    held.Add(value.Move());
                }
            }

            Assert.Equal(200_000, cache.Count);
            held.DisposeAll();
        });

        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - before, long.MinValue, 1_000_000);
        Assert.Equal(0, cache.Count);
    }
}
