partial class Cases
{
    [AutoDispose]
    class /*OWN011*/ NotPartial
    {
        Unique<Image>? _image;
    }

    class OuterNotPartial
    {
        [AutoDispose] partial class /*OWN011*/ Inner { }
    }

    [AutoDispose] static partial class /*OWN011*/ Static { }

    partial class ExplicitBase
    {
        class Base : IDisposable
        {
            void IDisposable.Dispose() { }
        }

        [AutoDispose] partial class /*OWN011*/ Derived : Base { }
    }

    [AutoDispose]
    partial class HasDispose
    {
        public void /*OWN012*/ Dispose() { }
    }

    [AutoDispose]
    partial class HasDisposeAsync
    {
        public ValueTask /*OWN012*/ DisposeAsync() => default;
    }

    [AutoDispose]
    partial class HasExplicitDispose : IDisposable
    {
        void IDisposable./*OWN012*/ Dispose() { }
    }

    [AutoDispose] partial class /*OWN013*/ BaseNotVirtual : Image { }

    partial class QueriesGivenToKeep
    {
        [AutoDispose]
        partial class Album
        {
            IEnumerable<Shared<Image>> _images, _more;

            public Album([TakesOwnership] IEnumerable<Shared<Image>> images) => _images = images;

            public Album([TakesOwnership] IEnumerable<Shared<Image>> images, int most) => _images = images.ToList();

            public IEnumerable<Shared<Image>>? Extra { get; set; }

            public void Init([TakesOwnership] IEnumerable<Shared<Image>> images) => _more = images;
        }

        void Run(string[] paths)
        {
            using var album = new Album(paths./*OWN030*/ Select(_ => Load()));
            album.Extra = paths./*OWN030*/ Select(_ => Load());
            album.Init(paths./*OWN030*/ Select(_ => Load()));
            using var collected = new Album(paths.Select(_ => Load()).ToList().AsEnumerable());
            using var copied = new Album(paths.Select(_ => Load()), most: 1);
        }
    }
}
