class Cases : Fixture
{
    class StateBehindAProperty : IDisposable
    {
        enum Power { Off, On }
        Power _power;
        Shared<Image>? _image;
        public bool IsOff => !IsOn();
        bool IsOn() => _power == Power.On;

        public void TurnOn()
        {
            if (!IsOff) return;
            _image = Load();
            _power = Power.On;
        }

        public void TurnOff()
        {
            _image?.Dispose();
            _image = null;
            _power = Power.Off;
        }

        public void Dispose()
        {
            if (IsOff) return;
            _image!.Dispose();
        }
    }

    class TwoTestsBehindAProperty : IDisposable
    {
        Shared<Image>? _image;
        bool IsReady => _image is not null && _image.IsAlive;
        public void Refresh() { if (!IsReady) _image = Load(); }
        public void Dispose() => _image?.Dispose();
    }

    class SelectedItemIsCompared : IDisposable
    {
        readonly List<Unique<Image>> _all = new();
        Unique<Image>? _selected;
        public bool IsSelected(Unique<Image> image) => _selected == image;
        public bool IsSame(Unique<Image> image) => ReferenceEquals(_selected, image);
        public void Dispose() => _all.DisposeAll();

        public void Add()
        {
            var image = Open();
            _all.Add(image);
            _selected = image;
        }
    }

    class SelectedItemIsUsedInACycle : IDisposable
    {
        readonly List<Unique<Image>> _all = new();
        Unique<Image>? _selected;
        public void Draw(int times) { _selected?.Value.Draw(); if (times > 0) Again(times - 1); }
        void Again(int times) => Draw(times);
        public void Dispose() => _all.DisposeAll();

        public void Add()
        {
            var image = Open();
            _all.Add(image);
            _selected = image;
        }
    }

    class LateOwnerIsSwitchedOn : IDisposable
    {
        enum Life { Alive, Gone }
        Life _life;
        Shared<Image>? _image;

        public async void OnSelected()
        {
            var image = await LoadAsync();
            switch (_life)
            {
                case Life.Gone:
                    image.Dispose();
                    return;
            }

            Shared.Reset(ref _image, image);
        }

        public void Dispose()
        {
            _life = Life.Gone;
            _image?.Dispose();
        }
    }

    class HelperSharesItsNameWithAnOption
    {
        class Options { public bool Upload { get; set; } }
        static void Upload(Shared<Image> image) => image.Dispose();

        public object Run(Shared<Image> image)
        {
            Upload(image.Clone());
            return new Options { Upload = true };
        }
    }
}
