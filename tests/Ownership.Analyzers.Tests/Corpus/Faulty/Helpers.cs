class Cases : Fixture
{
    void UsedAfterDisposeEarly()
    {
        using var scope = new DisposeScope();
        var image = scope.Add(Open());
        scope.DisposeEarly(image);
        Show(/*OWN003*/ image);
    }

    void UsedAfterTryStore()
    {
        var image = Load();
        _slot.TryStore(image);
        Show(/*OWN003*/ image);
    }

    void TryLoadIsDropped()
    {
        if (_slot.TryLoad(out var /*OWN004*/ image))
        {
            Show(image);
        }
    }

    void DerivedIsDropped(Shared<Image> image) => /*OWN004*/ image.Derive(_ => new MemoryStream());

    Shared<StreamReader> DerivedClosesItsParent(Shared<Stream> stream) =>
        stream.Derive(each => /*OWN005*/ new StreamReader(each));

    Shared<Image> CacheAdoptsAValue(SharedCache<int, Image> cache, Shared<Image> image) =>
        cache.GetOrCreate(1, _ => /*OWN005*/ image.Value);

    void StreamIsDropped([TakesOwnership] Shared<Stream> stream) => /*OWN004*/ stream.MoveToStream();

    void UsingIsSent(Ownership.Channels.OwningChannel<Shared<Image>> channel)
    {
        using var image = Load();
        channel.TrySend(/*OWN002*/ image);
    }

    void ReceivedIsDropped(Ownership.Channels.OwningChannel<Shared<Image>> channel)
    {
        if (channel.TryReceive(out var /*OWN004*/ image))
        {
            Show(image);
        }
    }

    void CacheIsDropped()
    {
        var /*OWN004*/ cache = new RetainingCache<int, Image>(4, TimeSpan.FromSeconds(1));
        cache.GetOrCreate(1, _ => new Image()).Dispose();
    }

    void AutoDisposeLocalIsDropped()
    {
        var /*OWN004*/ fixture = new Fixture();
        Log(fixture.Current?.Value.Name);
    }
}
