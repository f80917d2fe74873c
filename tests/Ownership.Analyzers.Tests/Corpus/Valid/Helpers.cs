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
}
