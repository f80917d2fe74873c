namespace Ownership.Tests;

public class WeakTests
{
    private readonly Probe _probe = new();

    [Theory]
    [InlineData("whole")]
    [InlineData("cast")]
    [InlineData("projection")]
    public void Lock_UntilTheWholeIsReleased_Succeeds(string kind)
    {
        var whole = Own(_probe, kind);
        var weak = whole.ToWeak();
        Assert.Equal((false, 1, "Weak<Object>(UseCount = 1)"), (weak.IsExpired, weak.UseCount, weak.ToString()));

        Assert.True(weak.TryLock(out var locked));
        whole.Dispose();
        Assert.Equal((_probe, 1, 0), (locked.Value, weak.UseCount, _probe.Releases));
        locked.Dispose();

        Assert.Null(weak.Lock());
        Assert.False(weak.TryLock(out _) | weak.TryLease(out var refused));
        Assert.Equal("Lease<Object>(disposed)", refused.ToString());
        Assert.Equal((true, 0, "Weak<Object>(expired)"), (weak.IsExpired, weak.UseCount, weak.ToString()));
        Assert.Equal(1, _probe.Releases);
    }

    [Theory]
    [InlineData("whole")]
    [InlineData("cast")]
    [InlineData("projection")]
    [InlineData("waited projection")]
    public void Weak_AfterTheRelease_KeepsNothingReachable(string kind)
    {
        Weak<object> weak = null;
        var value = Watch(() =>
        {
            using var whole = Own(new Probe(), kind);
            weak = whole.ToWeak();
            return whole.Value;
        });

        OnNewThread(() => Assert.True(kind switch
        {
            "projection" => weak.IsExpired,
            "waited projection" => weak.WhenExpired().IsCompleted,
            _ => true,
        }));

        Assert.False(IsReachable(value));
        GC.KeepAlive(weak);
    }

    [Fact]
    public async Task WhenExpired_DuringTheRelease_WaitsForItsEnd()
    {
        var gate = Gate();
        var owner = Shared.Create(new AsyncProbe(() => gate.Task));
        var weak = owner.ToWeak();
        Task early = weak.WhenExpired();

        Task disposal = owner.DisposeAsync().AsTask();
        Task late = weak.WhenExpired();
        Assert.Equal((true, null, false, false), (weak.IsExpired, weak.Lock(), early.IsCompleted, late.IsCompleted));
        gate.SetResult();

        await Task.WhenAll(disposal, early, late).WaitAsync(Patience);
        Assert.True(weak.WhenExpired(new CancellationToken(canceled: true)).IsCompletedSuccessfully);
    }

    [Fact]
    public void WhenExpired_ReleaseThrowsOrIsNone_Completes()
    {
        var failing = Shared.Create(new Probe(onRelease: () => throw new PlannedException()));
        var plain = Shared.Create(1);
        Task[] expiries = [failing.ToWeak().WhenExpired(), plain.ToWeak().WhenExpired()];

        Assert.Throws<PlannedException>(failing.Dispose);
        plain.Dispose();

        Assert.All(expiries, expiry => Assert.True(expiry.IsCompletedSuccessfully));
    }

    [Fact]
    public async Task WhenExpired_Cancelled_EndsThatWaitOnly()
    {
        var owner = Shared.Create(_probe);
        using CancellationTokenSource impatient = new(), patient = new();
        Task cancelled = owner.ToWeak().WhenExpired(impatient.Token), other = owner.ToWeak().WhenExpired(patient.Token);

        impatient.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);
        Assert.False(other.IsCompleted);
        owner.Dispose();

        await other.WaitAsync(Patience);
    }

    [Fact]
    public async Task WhenExpired_Continuation_DoesNotRunInsideDispose()
    {
        var owner = Shared.Create(_probe);
        Task<Thread> ranOn = owner.ToWeak().WhenExpired()
            .ContinueWith(_ => Thread.CurrentThread, TaskContinuationOptions.ExecuteSynchronously);

        OnNewThread(owner.Dispose);

        Assert.True((await ranOn).IsThreadPoolThread);
    }

    [Fact]
    public void CreateCyclic_Weak_LocksOnlyAfterCreateReturns()
    {
        Weak<Probe> self = null;
        Task expiry = null;

        var owner = Shared.CreateCyclic<Probe>(weak =>
        {
            (self, expiry) = (weak, weak.WhenExpired());
            Assert.Equal((null, false, 0), (weak.Lock(), weak.TryLease(out _), weak.UseCount));
            Assert.False(weak.IsExpired, "True must be for good.");
            return _probe;
        });

        using (var locked = self.Lock())
        {
            Assert.Equal((_probe, 2, false), (locked.Value, owner.UseCount, expiry.IsCompleted));
        }

        owner.Dispose();
        Assert.Equal((1, true), (_probe.Releases, expiry.IsCompleted));
    }

    [Theory]
    [InlineData(typeof(PlannedException))]
    [InlineData(typeof(InvalidOperationException))]
    public void CreateCyclic_CreateThrowsOrReturnsNull_ExpiresTheWeak(Type failure)
    {
        Weak<Probe> self = null;

        Assert.Throws(failure, () => Shared.CreateCyclic<Probe>(weak =>
        {
            self = weak;
            return failure == typeof(PlannedException) ? throw new PlannedException() : null;
        }));

        Assert.Equal((null, true, true), (self.Lock(), self.IsExpired, self.WhenExpired().IsCompleted));
        AssertNullArgument("create", () => Shared.CreateCyclic<Probe>(null));
    }

    [Fact]
    public void OwnerComparer_Null_EqualsOnlyNull()
    {
        using var owner = Shared.Create(_probe);
        var comparer = Weak<Probe>.OwnerComparer;

        Assert.True(comparer.Equals(null, null));
        Assert.False(comparer.Equals(owner.ToWeak(), null) || comparer.Equals(null, owner.ToWeak()));
    }

    [Fact]
    public void OwnerComparer_WeaksOfOneCount_AreEqualAlsoOnceExpired()
    {
        var whole = Shared.Create<object>(_probe);
        var part = whole.Project<object>(_ => "part");
        using var other = Shared.Create<object>("other");
        HashSet<Weak<object>> observers = new(Weak<object>.OwnerComparer) { whole.ToWeak(), other.ToWeak(), null };
        Weak<object> late = part.ToWeak();

        Assert.True(observers.Remove(other.ToWeak()));
        Assert.Equal((true, false), (late.SharesOwnerWith(whole), late.SharesOwnerWith(other)));
        whole.Dispose();
        part.Dispose();

        Assert.True(late.IsExpired && observers.Remove(late));
        Assert.Equal([null], observers);
        Assert.NotEqual(other.ToWeak(), other.ToWeak());
        AssertSpent("disposed", () => late.SharesOwnerWith(whole));
        AssertNullArgument("other", () => late.SharesOwnerWith<object>(null));
    }

    [Fact]
    public void SharesOwnerWith_NoCountOrARenewedOne_IsFalse()
    {
        var owner = Shared.Create(_probe);
        Assert.False(new SelfAware().Watch().SharesOwnerWith(owner));
        var before = owner.ToWeak();

        Shared.MakeExclusive(ref owner, _ => null);

        Assert.False(before.SharesOwnerWith(owner) || Weak<Probe>.OwnerComparer.Equals(before, owner.ToWeak()));
    }

    private static Shared<object> Own(Probe probe, string kind)
    {
        if (kind == "whole")
        {
            return Shared.Create<object>(probe);
        }

        using var whole = Shared.Create(probe);
        return kind == "cast" ? whole.CloneAs<object>() : whole.Project<object>(value => value);
    }
}
