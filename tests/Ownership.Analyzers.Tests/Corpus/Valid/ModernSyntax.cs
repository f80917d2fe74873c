class Cases : Fixture
{
    class PrimaryConstructor([TakesOwnership] Unique<Image> image) : IDisposable
    {
        public int Width => image.Value.Width;
        public void Dispose() => image.Dispose();
    }

    class PrimaryConstructorIntoAField([TakesOwnership] Unique<Image> image) : IDisposable
    {
        readonly Unique<Image> _image = image;
        public void Dispose() => _image.Dispose();
    }

    class PrimaryConstructorClones(Shared<Image> image) : IDisposable
    {
        readonly Shared<Image> _image = image.Clone();
        public void Dispose() => _image.Dispose();
    }

    class PrimaryConstructorBorrows([Borrowed] Shared<Image> image)
    {
        public int Width => image.Value.Width;
    }

    class PrimaryConstructorToBase([TakesOwnership] Unique<Image> image) : PrimaryConstructor(image);

    List<Unique<Image>> CollectionExpression()
    {
        var first = Open();
        return [first, Open(), .. Enumerable.Range(0, 2).Select(_ => Open())];
    }

    void ListPattern()
    {
        if (_list is [var first, ..])
        {
            Show(first);
        }
    }

    void ParamsSpan()
    {
        using var a = Open();
        ShowAll(a, a);
        static void ShowAll(params ReadOnlySpan<Unique<Image>> images) { }
    }

    void ConditionalAssignment(Fixture? other) => other?.Current = Load();

    class FieldKeyword : IDisposable
    {
        public Shared<Image> Image => field ??= Load();
        public void Dispose() => Image.Dispose();
    }
}
