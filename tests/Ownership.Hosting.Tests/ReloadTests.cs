using System.Runtime.CompilerServices;

namespace Ownership.Hosting.Tests;

public sealed class ReloadTests : HostTest
{
    [Fact]
    public async Task ReloadAsync_NoReader_ReleasesTheOldVersionBeforeItEnds()
    {
        AddModel();
        await StartAsync();

        await Reloadable.ReloadAsync().Soon();

        Assert.Equal((2, 2, 1), (Reloadable.Version, Read(Reloadable), Models[1].Releases));
        Assert.Empty(Problems);
    }

    [Fact]
    public async Task ReloadAsync_UnderEachKindOfReader_LeavesTheReleaseToTheLast()
    {
        AddModel();
        await StartAsync();
        using IServiceScope scope = Host.Services.CreateScope();
        IReloadableSnapshot<Model> snapshot = Snapshot<Model>(scope);
        using Shared<Model> owner = Reloadable.Load();

        using (Lease<Model> lease = Reloadable.Lease())
        {
            Assert.True(SpinWait.SpinUntil(StartReload(), Patience.Limit));
            Assert.Equal((1, 1, 1, 2), (snapshot.Value.Id, snapshot.Version, owner.Value.Id, Read(Reloadable)));
            scope.Dispose();
            owner.Dispose();
            Assert.Equal(1, lease.Value.Id);
        }

        Assert.Equal(1, Models[1].Releases);
        Assert.Contains("Load()", Assert.Throws<ObjectDisposedException>(() => snapshot.Value).Message);

        Func<bool> StartReload()
        {
            Task reload = Reloadable.ReloadAsync();
            return () => reload.IsCompleted;
        }
    }

    [Fact]
    public async Task ReloadAsync_AThousandTimesDuringALoad_AllShareOneLaterLoad()
    {
        AddModelGatedAt(2);
        await StartAsync();
        Task first = Reloadable.ReloadAsync();
        await Gate.Reached;

        Task<int>[] later = [.. Enumerable.Range(0, 1000).Select(async _ =>
        {
            await Reloadable.ReloadAsync();
            return Read(Reloadable);
        })];
        Assert.Equal(1, Models.Count);
        Gate.Open();
        await Task.WhenAll([first, .. later]).Soon();

        Assert.All(await Task.WhenAll(later), id => Assert.Equal(3, id));
        await Host.StopAsync().Soon();
        Assert.Equal(3, Models.Count);
    }

    [Fact]
    public async Task ReloadAsync_Cancelled_EndsThatWaitOnly()
    {
        Services.AddReloadable(async (_, token) =>
        {
            await (Models.Count == 1 ? Gate.PassAsync(token) : Task.CompletedTask);
            return Models.Next();
        });
        await StartAsync();
        using var cancel = new CancellationTokenSource();
        Task running = Reloadable.ReloadAsync(cancel.Token);
        await Gate.Reached;
        Task queued = Reloadable.ReloadAsync(cancel.Token);
        Task patient = Reloadable.ReloadAsync();

        await cancel.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(running.Soon);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(queued.Soon);
        Gate.Open();
        await patient.Soon();
        Assert.Equal((3, 3), (Reloadable.Version, Read(Reloadable)));
        Assert.Empty(Problems);
    }

    [Fact]
    public async Task ReloadAsync_CancelledBeforehand_AsksForNoLoad()
    {
        AddModel();
        await StartAsync();

        Assert.True(Reloadable.ReloadAsync(new CancellationToken(canceled: true)).IsCanceled);

        await Reloadable.ReloadAsync().Soon();
        Assert.Equal(2, Models.Count);
    }

    [Fact]
    public async Task ReloadAsync_FromARequest_DoesNotLendItsContextToTheFactory()
    {
        var request = new AsyncLocal<string>();
        Services.AddReloadable(_ => request.Value ?? "none");
        await StartAsync();

        request.Value = "the caller's";
        await Get<IReloadable<string>>().ReloadAsync().Soon();

        using Shared<string> seen = Get<IReloadable<string>>().Load();
        Assert.Equal("none", seen.Value);
    }

    [Fact]
    public async Task Readers_RacingReloads_SeeLiveVersionsThatNeverGoBack()
    {
        AddModel();
        await StartAsync();
        Task writer = Task.Run(async () =>
        {
            for (int i = 0; i < 200; i++)
            {
                await Reloadable.ReloadAsync();
            }
        });

        await Task.WhenAll(writer, Task.Run(ReadUntilDoneAsync), Task.Run(ReadUntilDoneAsync)).Soon();

        Assert.Equal(201, Reloadable.Version);

        async Task ReadUntilDoneAsync()
        {
            do
            {
                await Task.Yield();
                using IServiceScope scope = Host.Services.CreateScope();
                using Shared<Model> owner = Reloadable.Load();
                long[] seen = [owner.Value.Id, Read(Reloadable), Snapshot<Model>(scope).Version, Reloadable.Version];
                Assert.Equal(seen.Order(), seen);
                Assert.Equal(seen[2], Snapshot<Model>(scope).Value.Id);
            }
            while (!writer.IsCompleted);
        }
    }

    [Fact]
    public async Task ReloadAsync_AfterTheRelease_KeepsTheOldValueUnreachable()
    {
        Services.AddReloadable(_ => new Model(0));
        await StartAsync();
        WeakReference old = WatchCurrent();

        await Reloadable.ReloadAsync().Soon();

        await Patience.UntilAsync(() =>
        {
            GC.Collect();
            return !old.IsAlive;
        });
        Assert.Equal(2, Reloadable.Version);
    }

    [Fact]
    public async Task Lease_OnceWarm_AllocatesNothing()
    {
        AddModel();
        await StartAsync();
        IReloadable<Model> reloadable = Reloadable;
        Read(reloadable);

        long before = GC.GetAllocatedBytesForCurrentThread();
        Read(reloadable);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference WatchCurrent()
    {
        using Shared<Model> current = Reloadable.Load();
        return new WeakReference(current.Value);
    }
}
