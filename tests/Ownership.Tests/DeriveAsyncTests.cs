using System.Runtime.CompilerServices;
using Ownership.Diagnostics;

namespace Ownership.Tests;

public sealed class DeriveAsyncTests : IDisposable
{
    private readonly OwnershipAudit _audit = OwnershipAudit.Start();
    private readonly TaskCompletionSource<Probe> _made = new();

    public void Dispose()
    {
        using (_audit)
        {
            _audit.AssertNoLeaks();
        }
    }

    [Fact]
    public async Task DeriveAsync_ParentDisposedMeanwhile_ReleasesChildThenParent()
    {
        List<string> log = [];
        var parent = Shared.Create(new Probe(onRelease: () => log.Add("parent")));
        Task<Shared<Probe>> deriving = parent.DeriveAsync(_ => _made.Task);

        parent.Dispose();
        _made.SetResult(new Probe(onRelease: () => log.Add("child")));
        var child = await deriving;
        Assert.Empty(log);
        child.Dispose();

        Assert.Equal(["child", "parent"], log);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task DeriveAsync_FailsAsTheLastOwner_AwaitsTheParentsRelease(bool isCancelled)
    {
        var gate = Gate();
        var value = new AsyncProbe(() => gate.Task);
        var parent = Shared.Create(value);
        Task deriving = parent.DeriveAsync(_ => _made.Task);
        parent.Dispose();

        _made.SetException(isCancelled ? new OperationCanceledException() : new PlannedException());
        Assert.False(deriving.IsCompleted);
        gate.SetResult();
        Exception failure = await Record.ExceptionAsync(() => deriving);

        Assert.Equal((isCancelled, !isCancelled), (deriving.IsCanceled, failure is PlannedException));
        Assert.Equal(1, value.Releases);
    }

    [Fact]
    public async Task DeriveAsync_BadCallback_FailsTheTaskAndLeavesTheCount()
    {
        using var parent = Shared.Create(new Probe());

        Task throwing = parent.DeriveAsync<Probe>(_ => throw new PlannedException());
        await Assert.ThrowsAsync<PlannedException>(() => throwing);
        await Assert.ThrowsAsync<InvalidOperationException>(() => parent.DeriveAsync<Probe>(_ => null));
        _made.SetResult(null);
        await Assert.ThrowsAsync<InvalidOperationException>(() => parent.DeriveAsync(_ => _made.Task));
        await Assert.ThrowsAsync<InvalidOperationException>(() => parent.DeriveAsync(Task.FromResult));

        Assert.Equal((1, 0), (parent.UseCount, parent.Value.Releases));
    }

    [Fact]
    public void DeriveAsync_NullOrSpent_ThrowsAtOnce()
    {
        var parent = Shared.Create("parent");
        AssertNullArgument("create", () => _ = parent.DeriveAsync<Probe>(null));
        parent.Dispose();

        AssertSpent("disposed", () => _ = parent.DeriveAsync<Probe>(_ => throw new PlannedException()));
    }

    [Fact]
    public async Task Snapshot_ChildMadeLater_NamesTheCallerAndSeesACycle()
    {
        using var parent = Shared.Create(new List<IDisposable>());
        Task<Shared<Probe>> deriving = Start(parent);
        await Task.Run(() => _made.SetResult(new Probe()));
        using var child = await deriving;
        parent.Value.Add(child);

        OwnershipReport report = _audit.Snapshot();

        Assert.Contains(nameof(Start), report.LiveHandles[report.LiveHandles.Count - 1].Place.ToString());
        string refusal = Assert.Throws<InvalidOperationException>(() => Shared.Create(child.Value)).Message;
        Assert.Contains($".{nameof(Start)}", refusal);
        Assert.Equal(2, Assert.Single(report.Cycles).Count);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.NoOptimization)]
    private Task<Shared<Probe>> Start(Shared<List<IDisposable>> parent) => parent.DeriveAsync(_ => _made.Task);
}
