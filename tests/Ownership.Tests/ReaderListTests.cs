namespace Ownership.Tests;

[Collection(nameof(Alone))]
public sealed class ReaderListTests : IDisposable
{
    private readonly AtomicShared<Probe> _slot = new(Shared.Create(new Probe()));

    public void Dispose() => _slot.Dispose();

    [Fact]
    public void Lease_ThreadsComeAndGoWithNoWriter_FewAreRemembered()
    {
        WeakReference[] threads = [.. Enumerable.Range(0, 1000).Select(_ => EndedReader())];

        CollectGarbage();

        Assert.InRange(threads.Count(thread => thread.IsAlive), 0, 100);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Store_AfterThreadsHaveEnded_ForgetsThemAndStillSeesTheLiving(bool isNewestAlive) => OnNewThread(() =>
    {
        using var other = new AtomicShared<int>();
        List<WeakReference> threads = [EndedReader(), EndedReader()];
        using var lease = _slot.Lease();
        threads.AddRange(isNewestAlive ? [] : [EndedReader(), EndedReader()]);

        for (int i = 0; i < 1000; i++)
        {
            other.Store(Shared.Create(i));
        }

        _slot.Store(null);
        Assert.Equal(0, lease.Value.Releases);
        Assert.DoesNotContain(threads, IsReachable);
    });

    private WeakReference EndedReader() => Watch(() =>
    {
        _slot.Lease().Dispose();
        return Thread.CurrentThread;
    });
}
