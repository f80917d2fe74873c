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
}
