class Cases : Fixture
{
    class NoDispose
    {
        readonly Unique<Image> /*OWN009*/ _image = Open();
    }

    class AutoProperty
    {
        public Shared<Image>? /*OWN009*/ Image { get; set; }
    }

    class EmptyDispose : IDisposable
    {
        readonly Shared<Image> /*OWN009*/ _image = Load();
        public void Dispose() { }
    }

    class OneOfTwo : IDisposable
    {
        readonly Unique<Image> _a = Open(), /*OWN009*/ _b = Open();
        public void Dispose() => _a.Dispose();
    }

    class OnlyCleared : IDisposable
    {
        Unique<Image>? /*OWN009*/ _image = Open();
        public void Dispose() => _image = null;
    }

    class OnlyUsed : IDisposable
    {
        Unique<Image>? /*OWN009*/ _image = Open();
        public void Dispose()
        {
            if (_image != null)
            {
                _image.Value.Draw();
            }
        }
    }

    class ReleasedElsewhere : IDisposable
    {
        readonly Unique<Image> /*OWN009*/ _image = Open();
        public void Close() => _image.Dispose();
        public void Dispose() => Work();
    }

    class ListOnlyCleared : IDisposable
    {
        readonly List<Shared<Image>> /*OWN009*/ _images = new();
        public void Dispose() => _images.Clear();
    }

    class DictionaryForgotten : IDisposable
    {
        readonly Dictionary<int, Unique<Image>> /*OWN009*/ _images = new();
        public void Dispose() { }
    }

    class Derived : MemoryStream
    {
        readonly Unique<Image> /*OWN009*/ _image = Open();
    }

    class AsyncForgets : IAsyncDisposable
    {
        readonly Unique<Image> /*OWN009*/ _image = Open();
        public ValueTask DisposeAsync() => default;
    }

    class SlotForgotten : IDisposable
    {
        readonly AtomicShared<Image> /*OWN009*/ _slot = new();
        public void Dispose() { }
    }

    struct Struct
    {
        Unique<Image> /*OWN009*/ _image;
    }

    class GivenOwnership
    {
        readonly Unique<Image> /*OWN009*/ _image;
        GivenOwnership([TakesOwnership] Unique<Image> image) => _image = image;
    }
}
