class Cases : Fixture
{
    async void Reset() => /*OWN019*/ Shared.Reset(ref _shared, await LoadAsync());

    async void Assigned()
    {
        var image = await LoadAsync();
        Current?.Dispose();
        /*OWN019*/ Current = image;
    }

    async void Listed() => /*OWN019*/ _list.Add(await OpenAsync());

    async void StoredInASlot() => /*OWN019*/ _slot.Store(await LoadAsync());

    void InAHandler() => _callback = async () => /*OWN019*/ Shared.Reset(ref _shared, await LoadAsync());

    class CheckedTooEarly : IDisposable
    {
        Shared<Image>? _image;
        bool _isGone;
        public async void OnSelected()
        {
            if (_isGone) return;
            /*OWN019*/ Shared.Reset(ref _image, await LoadAsync());
        }

        public void Dispose()
        {
            _isGone = true;
            _image?.Dispose();
        }
    }

    class ChecksOnlyTheSelection : IDisposable
    {
        Shared<Image>? _image;
        string? _path;
        public async void OnSelected(string path)
        {
            _path = path;
            using var image = await LoadAsync();
            if (_path == path) /*OWN019*/ Shared.Reset(ref _image, image.Move());
        }

        public void Dispose() => _image?.Dispose();
    }

    class HelperStores : IDisposable
    {
        Shared<Image>? _image;
        public async void OnSelected() => /*OWN019*/ Replace(await LoadAsync());
        void Replace(Shared<Image> image) => Shared.Reset(ref _image, image);
        public void Dispose() => _image?.Dispose();
    }

    class HelperAwaits : IDisposable
    {
        Shared<Image>? _image;
        public async void OnSelected() => await ReplaceAsync();
        async Task ReplaceAsync() => /*OWN019*/ Shared.Reset(ref _image, await LoadAsync());
        public void Dispose() => _image?.Dispose();
    }
}
