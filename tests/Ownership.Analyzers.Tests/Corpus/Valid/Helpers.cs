class Cases : Fixture
{
    void ReleaseIsAwaited(DisposeScope scope, Stream stream)
    {
        scope.Defer(() => stream.DisposeAsync());
        scope.Defer(() => stream.FlushAsync());
    }

    bool SetMayHaveTheComparer(HashSet<Weak<Image>> watchers, Shared<Image> image) => watchers.Remove(image.ToWeak());

    void TaskWithItsOwnRelease()
    {
        using var opening = Shared.Create(OpenAsync(), task => task.DisposeResult());
    }

    void TryStoreTakesItEitherWay() => _slot.TryStore(Load());

    void TryLoad()
    {
        if (_slot.TryLoad(out var image))
        {
            image.Dispose();
        }
    }

    void DisposedEarly()
    {
        using var scope = new DisposeScope();
        var image = scope.Add(Open());
        Show(image);
        scope.DisposeEarly(image);
    }

    async Task RetainingCache()
    {
        await using var cache = new RetainingCache<int, Image>(4, TimeSpan.FromSeconds(1));
        using var image = cache.GetOrCreate(1, _ => new Image());
    }

    Task<Shared<Image>> DeriveAsyncTakesItsShareAtOnce()
    {
        using var image = Load();
        return image.DeriveAsync(async parent => new Image { Width = await parent.SaveAsync() });
    }

    Shared<StreamReader> ReleaseLeavesTheParentOpen(Shared<Stream> stream) =>
        stream.Derive(parent => new StreamReader(parent), reader => reader.DiscardBufferedData());

    Shared<Task<Unique<Image>>> ReleaseSeesToTheResult(Shared<Image> image) =>
        image.Derive(_ => OpenAsync(), task => task.DisposeResult());

    Shared<MemoryStream> ReleaseOfAChildIsAwaited(Shared<Image> image) =>
        image.Derive(_ => new MemoryStream(), child => child.DisposeAsync());

    async void TryStoreAsyncTakesItEitherWay() => await _slot.TryStoreAsync(await LoadAsync());
}
