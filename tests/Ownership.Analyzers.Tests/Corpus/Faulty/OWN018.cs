class Cases : Fixture
{
    void Removed(List<Weak<Image>> watchers, Shared<Image> image) => watchers.Remove(/*OWN018*/ image.ToWeak());

    bool InAnArray(Weak<Image>[] watchers, Shared<Image> image) => watchers.Contains(/*OWN018*/ image.ToWeak());
}
