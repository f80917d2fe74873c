class Cases : Fixture
{
    void Created() => Consume(/*OWN015*/ Unique.Create(OpenAsync()).MoveAs<Image>());

    void Constructed(Task<Image> loading)
    {
        using var image = /*OWN015*/ new Shared<Task<Image>>(loading);
    }

    void AddedToAScope(DisposeScope scope) => /*OWN015*/ scope.Add(OpenAsync());

    object CacheOfTasks() => /*OWN015*/ new SharedCache<int, Task<Image>>();

    object Derived(Shared<Image> image) => /*OWN015*/ image.Derive(_ => OpenAsync());
}
