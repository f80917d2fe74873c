using System.Buffers;
using System.Runtime.CompilerServices;
using Ownership.Buffers;
using Ownership.Diagnostics;

namespace Ownership.Tests;

public sealed class AuditTests : UnderAudit
{
    [Fact]
    public void AssertNoLeaks_ForgottenClone_NamesItsPlaceEvenAfterACollection()
    {
        int line = 0;
        OnNewThread(() =>
        {
            using var first = Shared.Create(new Probe());
            for (int i = 0; i < 3; i++)
            {
                line = Line(first.Clone());
            }
        });
        CollectGarbage();

        var error = Assert.Throws<OwnershipLeakException>(Audit.AssertNoLeaks);

        string method =
            $"{nameof(AuditTests)}.{nameof(AssertNoLeaks_ForgottenClone_NamesItsPlaceEvenAfterACollection)}";
        Assert.Equal(
            ["3 live handles:", $"  made at {method} (AuditTests.cs:{line})", "    3 x Shared<Probe>, use count 3"],
            error.Message.Split(Environment.NewLine).Take(3));
        var record = error.Report.LiveHandles[0];
        Assert.Equal((HandleKind.Shared, typeof(Probe), 3, line),
            (record.Kind, record.ValueType, record.UseCount, record.Place.Line));
        Assert.EndsWith("AuditTests.cs", record.Place.File);
    }

    [Fact]
    public async Task Snapshot_EveryWayToMakeAHandle_ListsItOnceAtItsLine()
    {
        using var whole = Shared.Create(new Probe());
        using var slot = new AtomicShared<Probe>(whole.Clone());
        var cache = new SharedCache<int, string>();
        List<int> lines = [];

        lines.Add(Line(Unique.Create(1)));
        lines.Add(Line(Unique.Create("a").Move().MoveAs<object>()));
        lines.Add(Line(Unique.Create(2).MoveToShared().Move()));
        lines.Add(Line(whole.CloneAs<INamed>()));
        lines.Add(Line(whole.Project(probe => probe.Name)));
        lines.Add(Line(whole.ToWeak().Lock()));
        lines.Add(Line(slot.Load()));
        lines.Add(Line(OwnedMemory.Rent<byte>(1)));
        lines.Add(Line(cache.GetOrCreate(1, _ => "a")));
        lines.Add(Line(await cache.GetOrCreateAsync(2, async (_, token) => await Task.Run(() => "b", token))));

        Assert.Equal(lines, Audit.Snapshot().LiveHandles.Skip(2).Select(handle => handle.Place.Line));
    }

    [Fact]
    public void Snapshot_UnendedLeases_AreListed()
    {
        var shared = Shared.Create(new Probe());
        var slot = new AtomicShared<Probe>(shared.Clone());
        Lease<Probe> first = shared.Lease(), second = slot.Lease();
        shared.Dispose();
        slot.Dispose();

        Assert.Equal([HandleKind.Lease, HandleKind.Lease], Audit.Snapshot().LiveHandles.Select(handle => handle.Kind));
        first.Dispose();
        second.Dispose();
        Assert.Equal("No live handles.", Audit.Snapshot().ToString());
        Assert.Contains("AuditTests.cs", LeaseContract.ErrorOf(first).Message);
    }

    [Fact]
    public void Snapshot_DeeplyNestedLeasesHaveEnded_ListsNone() => OnNewThread(() =>
    {
        using (var shared = Workings.MakeFast(Shared.Create(new Probe())))
        {
            Nest(shared, 20);
        }

        Assert.Empty(Audit.Snapshot().LiveHandles);

        static void Nest(Shared<Probe> shared, int left)
        {
            using var lease = shared.Lease();
            if (left > 1)
            {
                Nest(shared, left - 1);
            }
        }
    });

    [Fact]
    public async Task Place_InCompilerMadeMethods_HasTheSourceNames()
    {
        await Task.Run(async () =>
        {
            await Task.Yield();
            Unique.Create(1);
        });
        Local();
        _ = new Generic<int>();

        string test = $"AuditTests.{nameof(Place_InCompilerMadeMethods_HasTheSourceNames)}";
        Assert.Equal([test, $"{test}.Local", "AuditTests.Generic.new"], Audit.Snapshot()
            .LiveHandles.Select(h => h.Place.Method));

        static void Local() => Unique.Create(2);
    }

    [Fact]
    public async Task Audits_NestedOrParallel_SeeTheirOwnFlow()
    {
        var gate = Gate();
        async Task<int> Leak(int count)
        {
            using var inner = OwnershipAudit.Start();
            await gate.Task;
            await Task.Run(() => Enumerable.Range(0, count).Select(number => Unique.Create(number)).ToList());
            return inner.Snapshot().LiveHandles.Count;
        }

        Task<int>[] flows = [Leak(1), Leak(2)];
        gate.SetResult();
        Assert.Equal((int[])[1, 2], await Task.WhenAll(flows));
        OwnershipAudit.Start().Dispose();
        Unique.Create(0);

        Assert.Equal(4, Audit.Snapshot().LiveHandles.Count);
    }

    [Fact]
    public void Move_OutsideTheFlow_StaysInTheAudit()
    {
        var shared = Shared.Create(1);
        using (ExecutionContext.SuppressFlow())
        {
            OnNewThread(() => shared.Move().Clone());
        }

        Assert.Equal(2, Assert.Single(Audit.Snapshot().LiveHandles).UseCount);
    }

    [Fact]
    public void Dispose_Audit_KeepsNothingReachableAndRefusesQuestions()
    {
        var value = Watch(() => Shared.Create(new Probe()).Value);
        var report = Audit.Snapshot();
        Assert.True(IsReachable(value));

        Audit.Dispose();

        Assert.False(IsReachable(value));
        Assert.Single(report.LiveHandles);
        Assert.Throws<ObjectDisposedException>(Audit.AssertNoLeaks);
    }

    [Fact]
    public void Dispose_AuditWithAnUnendedLease_KeepsNothingReachable() => OnNewThread(() =>
    {
        var value = ForgetALease();

        Audit.Dispose();

        Assert.False(IsReachable(value));

        static WeakReference ForgetALease()
        {
            using var shared = Shared.Create(new Probe());
            return new WeakReference(shared.Lease().Value);
        }
    });

    [Fact]
    public void SpentHandle_Used_TellsWhereItWasSpent()
    {
        var unique = Unique.Create(1);
        var shared = Shared.Create(1);
        int moved = Line(shared.Move());
        int disposed = Line(unique.DisposeAsync().AsTask());

        Assert.Contains($"AuditTests.cs:{moved})", Assert.Throws<ObjectDisposedException>(() => shared.Value).Message);
        Assert.Contains(
            $"AuditTests.cs:{disposed})", Assert.Throws<ObjectDisposedException>(() => unique.Value).Message);
    }

    [Fact]
    public void SpentHandle_RenewedThenUnwrapped_TellsWhere()
    {
        var shared = Shared.Create(new Probe());
        Shared.MakeExclusive(ref shared, _ => null);
        int line = Line(shared.TryMoveToUnique(out _));

        Assert.Contains($"AuditTests.cs:{line})", Assert.Throws<ObjectDisposedException>(() => shared.Value).Message);
    }

    [Fact]
    public void Move_OfAValueOwnedTwiceSinceBeforeTheAudit_IsNotRefused()
    {
        Probe[] probes = [new(), new(), new()];
        Unique<Probe> moved = null;
        Shared<Probe> unwrapped = null, renewed = null;
        using (ExecutionContext.SuppressFlow())
        {
            OnNewThread(() => (moved, unwrapped, renewed) = (new(probes[0]), new(probes[1]), new(probes[2])));
        }

        Array.ForEach(probes, probe => Unique.Create(probe));

        // Throwing halfway through a move would leave the value with no owner.
        Assert.Same(probes[0], moved.Move().Value);
        Assert.True(unwrapped.TryMoveToUnique(out _));
        Assert.Same(probes[2], Shared.MakeExclusive(ref renewed, _ => null));
    }

    [Theory]
    [InlineData("unique")]
    [InlineData("shared")]
    [InlineData("moved")]
    [InlineData("unwrapped")]
    [InlineData("renewed")]
    [InlineData("cached")]
    public void Create_ObjectWithALiveOwner_ThrowsWithBothPlaces(string how)
    {
        var probe = new Probe();
        var slot = how is "unwrapped" or "renewed" ? Shared.Create(probe) : null;
        IDisposable first = how switch
        {
            "unique" => Unique.Create(probe),
            "shared" => Shared.Create(probe),
            "moved" => Unique.Create(probe).MoveAs<INamed>().MoveToShared(),
            "unwrapped" => slot.TryMoveToUnique(out var unique) ? unique : null,
            "renewed" => Shared.MakeExclusive(ref slot, _ => null) == probe ? slot : null,
            _ => new SharedCache<int, Probe>().GetOrCreate(1, _ => probe),
        };

        var error = Assert.Throws<InvalidOperationException>(() => Unique.Create(probe));
        Assert.Throws<InvalidOperationException>(() => Unique.Create(probe, _ => { }));
        Assert.Throws<InvalidOperationException>(() => Unique.Create(probe, _ => Task.CompletedTask));
        Assert.Throws<InvalidOperationException>(() => Unique.Create(probe, _ => default(ValueTask)));
        Assert.Throws<InvalidOperationException>(() => Shared.Create<object>(probe, _ => { }));

        Assert.Matches(@"owner, from AuditTests.\w+ \(AuditTests.cs:\d+.* again at AuditTests.\w+ \(", error.Message);
        Assert.Equal((1, 0), (Audit.Snapshot().LiveHandles.Count, probe.Releases));
        first.Dispose();
        Assert.Equal(1, probe.Releases);
        Audit.AssertNoLeaks();
    }

    [Fact]
    public void Adopt_BufferWithALiveOwner_ThrowsAndLeavesIt()
    {
        var buffer = MemoryPool<byte>.Shared.Rent(4);
        using var first = OwnedMemory.Adopt(buffer).MoveToShared();

        Assert.Throws<InvalidOperationException>(() => OwnedMemory.Adopt(buffer));

        Assert.Equal(first.Value, buffer.Memory);
    }

    [Fact]
    public void Create_NothingOwnedTwice_RaisesNoAlarm()
    {
        using var scope = new DisposeScope();
        foreach (object harmless in new object[] { "text", 5, Array.Empty<byte>() })
        {
            scope.Add(Shared.Create(harmless));
            scope.Add(Unique.Create(harmless));
        }

        Probe pooled = new(), part = new();
        Shared.Create(pooled, again => Unique.Create(again).Detach()).Dispose();
        var whole = scope.Add(Shared.Create(pooled));
        scope.Add(whole.CloneAs<INamed>());
        scope.Add(whole.Project(_ => part));
        scope.Add(Unique.Create(part));

        Assert.Equal(10, Audit.Snapshot().LiveHandles.Count);
    }

    private static int Line(object made, [CallerLineNumber] int line = 0) => made is null ? -1 : line;

    private sealed class Generic<T>
    {
        public Generic() => Unique.Create(3);
    }
}
