class Cases : Fixture
{
    class TakenWithNoDispose([TakesOwnership] Unique<Image> /*OWN009*/ image)
    {
        public int Width => image.Value.Width;
    }

    class BorrowStored(Shared<Image> image) : IDisposable
    {
        readonly Shared<Image> _image = /*OWN002*/ image;
        public void Dispose() => _image.Dispose();
    }

    class BorrowDisposed(Shared<Image> image) : IDisposable
    {
        public void Dispose() => /*OWN008*/ image.Dispose();
    }

    class TakenAndReturned([TakesOwnership] Unique<Image> image) : IDisposable
    {
        public Unique<Image> Get() => /*OWN001*/ image;
        public void Dispose() => image.Dispose();
    }

    List<Unique<Image>> UsingInACollectionExpression()
    {
        using var image = Open();
        return [/*OWN001*/ image];
    }
}
