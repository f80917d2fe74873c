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

    async Task DerivedLaterIsDropped(Shared<Image> image)
    {
        var /*OWN004*/ child = await image.DeriveAsync(_ => Task.FromResult(new Image()));
        Show(child);
    }

    void DerivedLaterIsNotAwaited(Shared<Image> image) =>
        /*OWN004*/ image.DeriveAsync(_ => Task.FromResult(new Image()));

    Task<Shared<Image>> DerivedLaterIsItsParent(Shared<Image> image) => image.DeriveAsync(async parent =>
    {
        await parent.SaveAsync();
        return /*OWN005*/ parent;
    });

    Task<Shared<Image>> DerivedLaterFromASpentHandle([TakesOwnership] Shared<Image> image)
    {
        image.Dispose();
        return /*OWN003*/ image.DeriveAsync(_ => Task.FromResult(new Image()));
    }

    void DerivedWithAReleaseIsDropped(Shared<Image> image) => /*OWN004*/ image.Derive(_ => (nint)1, _ => Work());

    object ValueWithAReleaseEscapes(Shared<Image> image)
    {
        using var child = image.Derive(_ => new List<int>(), list => list.Clear());
        return /*OWN007*/ child.Value;
    }

    async Task UsedAfterTryStoreAsync()
    {
        var image = Load();
        if (!await _slot.TryStoreAsync(image))
        {
            Show(/*OWN003*/ image);
        }
    }

    ValueTask<bool> BorrowIsGivenToTryStoreAsync(Shared<Image> image) => _slot.TryStoreAsync(/*OWN002*/ image);

    class SetterStoresABorrow : IDisposable
    {
        Shared<Image>? _image;
        public Shared<Image>? Shown { get => _image; set { _image?.Dispose(); _image = value; } }
        public void Show(Shared<Image> image) => Shown = /*OWN002*/ image;
        public void Dispose() => Shown = null;
    }
}
