static class ImageExtensions
{
    extension(Shared<Image> image)
    {
        public int Area => image.Value.Width;
        public void Print() => image.Value.Draw();
        public Shared<Image> Again() => image.Clone();
    }

    extension([TakesOwnership] Unique<Image> image)
    {
        public void Finish() => image.Dispose();
    }
}

class Cases : Fixture
{
    void ReceiverIsOnlyLent()
    {
        var /*OWN004*/ image = Load();
        image.Print();
        Log(image.Area);
    }

    void ReceiverIsSpent()
    {
        var image = Load();
        image.Dispose();
        Log(/*OWN003*/ image.Area);
    }

    void ReceiverIsTaken()
    {
        var image = Open();
        image.Finish();
        Show(/*OWN003*/ image);
    }

    void ResultIsAnOwner(Shared<Image> image) => /*OWN004*/ image.Again().Print();
}
