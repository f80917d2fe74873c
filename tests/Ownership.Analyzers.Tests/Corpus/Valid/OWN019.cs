class Cases : Fixture
{
    async Task CallerCanWait() => Shared.Reset(ref _shared, await LoadAsync());

    async void SlotRefuses() => _slot.TryStore(await LoadAsync());

    async void StoredFirst()
    {
        Shared.Reset(ref _shared, Load());
        await Task.Yield();
        Shared.Reset(ref _shared, null);
    }

    async void AwaitsInTheOtherArm()
    {
        if (Check()) await Task.Yield();
        else Shared.Reset(ref _shared, Load());
    }

    async void TokenIsAsked(CancellationToken token)
    {
        using var image = await LoadAsync();
        token.ThrowIfCancellationRequested();
        Shared.Reset(ref _shared, image.Move());
    }

    class ChecksItsState : IDisposable
    {
        Shared<Image>? _image;
        bool _isGone;
        int _round;
        bool IsGone => _isGone;

        public async void ByFlag()
        {
            using var image = await LoadAsync();
            if (!_isGone) Shared.Reset(ref _image, image.Move());
        }

        public async void ByProperty()
        {
            using var image = await LoadAsync();
            if (!IsGone) Shared.Reset(ref _image, image.Move());
        }

        public async void ByRound()
        {
            var round = ++_round;
            using var image = await LoadAsync();
            if (round == _round) Shared.Reset(ref _image, image.Move());
        }

        public async void Afterwards()
        {
            Shared.Reset(ref _image, await LoadAsync());
            if (_isGone) _image!.Dispose();
        }

        public async void InAHelper() => Replace(await LoadAsync());

        void Replace(Shared<Image> image)
        {
            if (_isGone) image.Dispose();
            else Shared.Reset(ref _image, image);
        }

        public void Dispose()
        {
            (_isGone, _round) = (true, -1);
            _image?.Dispose();
        }
    }

    class BindsToASlot : IDisposable
    {
        readonly AtomicShared<Image> _image = new();

        [Borrowed]
        public Image? Leased
        {
            get
            {
                if (!_image.TryLease(out var lease)) return null;
                using (lease) return lease.Value;
            }
        }

        [Borrowed]
        public Image? Loaded
        {
            get
            {
                _image.TryLoad(out var image);
                using (image) return image?.Value;
            }
        }

        [Borrowed]
        public Image? Cloned
        {
            get
            {
                using var image = _image.Load();
                return image?.Value;
            }
        }

        public void Dispose() => _image.Dispose();
    }
}
