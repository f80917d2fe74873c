class Cases : Fixture
{
    class OverwrittenWhenThePropertySaysFull : IDisposable
    {
        Shared<Image>? _image;
        public bool HasImage => _image != null;
        public void Ensure() => _image ??= Load();
        public void Refresh() { if (HasImage) /*OWN004*/ _image = Load(); }
        public void Dispose() => _image?.Dispose();
    }

    class DisposeSkipsBehindAProperty : IDisposable
    {
        readonly Shared<Image> /*OWN009*/ _image = Load();
        bool _isShown;
        public bool IsShown => _isShown;
        public void Reveal() => _isShown = true;

        public void Dispose()
        {
            if (!IsShown) return;
            _image.Dispose();
        }
    }

    class DisposeOnlyCompares : IDisposable
    {
        static readonly Shared<Image> Blank = Load();
        readonly Shared<Image> /*OWN009*/ _image = Load();
        public void Dispose() => Log(_image == Blank);
    }

    class AdoptedAgainAfterAHelperMakesNoError
    {
        Image _image = new();
        int _count;
        void Count() => _count++;

        public void Run(List<IDisposable> owners)
        {
            owners.Add(Shared.Create(_image));
            Count();
            owners.Add(Shared.Create(/*OWN005*/ _image));
        }
    }
}
