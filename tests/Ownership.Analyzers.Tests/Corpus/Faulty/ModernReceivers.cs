static class ImageExtensions
{
    extension(Shared<Image> image)
    {
        public void Close() => /*OWN008*/ image.Dispose();
        public Shared<Image> Same() => /*OWN002*/ image;
        public void KeepIn(List<Shared<Image>> all) => all.Add(/*OWN002*/ image);
    }

    extension([TakesOwnership] Unique<Image> /*OWN004*/ image)
    {
        public void Finish() => image.Value.Draw();
    }
}

static class Stamps
{
    extension(Unique<Image> image)
    {
        public void Stamp() => image.Value.Draw();
    }

    public static void StoredAgainAfterAnExtensionMakesNoError(List<Unique<Image>> first, List<Unique<Image>> second)
    {
        var image = Open();
        first.Add(image);
        image.Stamp();
        second.Add(/*OWN014*/ image);
    }
}
