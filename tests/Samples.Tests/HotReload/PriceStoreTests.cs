using HotReload;

namespace Samples.Tests;

public sealed class PriceStoreTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly PriceStore _store = new();
    private readonly Publisher _publisher;

    public PriceStoreTests() => _publisher = new Publisher(_scratch.Root, _store);

    public void Dispose()
    {
        _store.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void Replace_UnderALease_ClosesTheOldMappingWhenTheLeaseEnds()
    {
        _publisher.PublishNext();
        using (Lease<PriceList> old = _store.Lease())
        {
            _publisher.PublishNext();

            Assert.Equal(Publisher.PriceOf(7, version: 1), old.Value.Find(7));
            Assert.Equal((1, 0), (_publisher.ReplacedInUse, _publisher.Closed));
        }

        Assert.Equal(_scratch.PathOf("prices-2.bin"), Assert.Single(Directory.GetFiles(_scratch.Root)));
    }

    [Fact]
    public async Task ShutDownAsync_AnOldVersionIsInUse_WaitsUntilItIsUnmapped()
    {
        using var audit = OwnershipAudit.Start();
        _publisher.PublishNext();
        Task shutdown;
        using (Shared<PriceList> old = _store.Load())
        {
            for (int reload = 0; reload < 200; reload++)
            {
                _publisher.PublishNext();
            }

            shutdown = _store.ShutDownAsync(Audited.Patience);

            Assert.False(shutdown.IsCompleted);
            Assert.Equal(1, old.Value.Version);
            Assert.NotEqual(false, _scratch.IsAnyFileInUse());
        }

        await shutdown;
        Assert.NotEqual(true, _scratch.IsAnyFileInUse());
        Assert.Empty(Directory.GetFiles(_scratch.Root));
        audit.AssertNoLeaks();
    }

    [Fact]
    public async Task ShutDownAsync_AReaderNeverEnds_GivesUpAndSaysSo()
    {
        _publisher.PublishNext();
        using Shared<PriceList> held = _store.Load();

        var failure = await Assert.ThrowsAsync<TimeoutException>(() => _store.ShutDownAsync(TimeSpan.Zero));

        Assert.Equal("Price lists still in use at shutdown: 1.", failure.Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void PriceList_EmptyOrCutShort_ThrowsAndClosesTheFile(int length)
    {
        string path = _scratch.Write("bad.bin", new byte[length]);

        Assert.Throws<InvalidDataException>(() => new PriceList(path));

        Assert.NotEqual(true, _scratch.IsAnyFileInUse());
    }
}
