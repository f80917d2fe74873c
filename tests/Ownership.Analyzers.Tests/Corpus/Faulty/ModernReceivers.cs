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
