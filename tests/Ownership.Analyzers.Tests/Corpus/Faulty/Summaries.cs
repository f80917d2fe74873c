partial class Cases : Fixture
{
    class RecursionOnlyBorrows
    {
        static void Walk(Shared<Image> image, int depth)
        {
            if (depth > 0) Walk(image, depth - 1);
        }

        void Run() => Walk(/*OWN004*/ Load(), 3);
    }

    class HelperTakesABorrow
    {
        static void Finish(Shared<Image> image) => image.Dispose();
        public void Run(Shared<Image> image) => Finish(/*OWN008*/ image);
    }

    class HelperStoresWhatIsThenDisposed : Fixture
    {
        void Keep(Shared<Image> image) => _byName.Add("", image);
        void Run()
        {
            var image = Load();
            Keep(/*OWN002*/ image);
            image.Dispose();
        }
    }

    class HelperAdoptsAgain
    {
        static Shared<Image> Share(Image image) => Shared.Create(image);
        void Run(Image image)
        {
            using var first = Share(image);
            using var second = Share(/*OWN005*/ image);
        }
    }

    class HelperKeepsTheValue : Fixture
    {
        void Remember(Unique<Image> image) => _image = image.Value;
        void Run()
        {
            using var image = Open();
            Remember(/*OWN007*/ image);
        }
    }

    class HelperSpendsAPart
    {
        record Job(Unique<Image> Image);
        static void Finish(Job job) => job.Image.Dispose();
        void Run(Job job)
        {
            Finish(job);
            Show(/*OWN003*/ job.Image);
        }
    }

    class MadeObjectIsOnlyUsed
    {
        sealed class Job : IDisposable
        {
            readonly Shared<Image> _image = Load();
            public void Print() => Show(_image);
            public void Dispose() => _image.Dispose();
        }

        static Job Prepare() => new();
        void Run() => /*OWN004*/ Prepare().Print();
    }

    class OverrideReplacesThroughAHelper
    {
        abstract class Consumer : IDisposable
        {
            protected abstract void Receive(Shared<Image> image);
            public void Dispose() { }
        }

        class Viewer : Consumer
        {
            Shared<Image>? /*OWN009*/ _last;
            void Keep(Shared<Image> image) => Shared.Reset(ref _last, image.Clone());
            protected override void Receive(Shared<Image> image) => Keep(image);
        }
    }

    [AutoDispose]
    partial class PrivateConstructorIsLent
    {
        readonly IReadOnlyList<Shared<Image>> /*OWN031*/ _all;
        readonly AtomicShared<Image> /*OWN031*/ _slot;
        PrivateConstructorIsLent(IReadOnlyList<Shared<Image>> all, AtomicShared<Image> slot) =>
            (_all, _slot) = (all, slot);

        public static object Of(IReadOnlyList<Shared<Image>> all, AtomicShared<Image> slot) =>
            new PrivateConstructorIsLent(all, slot);
    }

    Image ObjectOfAScopeIsReturned()
    {
        using var scope = new DisposeScope();
        return /*OWN007*/ scope.Add(new Image());
    }

    void KnownLambdaOnlyBorrows()
    {
        Action<Shared<Image>> show = image => Show(image);
        show(/*OWN004*/ Load());
    }

    class HelperReturnsAListOfOwners
    {
        static List<Shared<Image>> LoadAll(int count)
        {
            var all = new List<Shared<Image>>();
            for (var i = 0; i < count; i++) all.Add(Load());
            return all;
        }

        void Run() => /*OWN004*/ LoadAll(2);
    }

    class HandlerIsRemovedThroughASpentHandle
    {
        class Feed
        {
            public event Action? Changed;
        }

        void Run([TakesOwnership] Shared<Feed> feed)
        {
            feed.Dispose();
            /*OWN003*/ feed.Value.Changed -= Work;
        }
    }

    class ReturnedFactoryGivesAField : Fixture
    {
        public Func<Shared<Image>> Factory() => () => /*OWN002*/ _shared!;
    }

    class ScopeGoesToAnObjectUnmoved
    {
        sealed class Rig : IDisposable
        {
            readonly DisposeScope _parts;
            public Rig([TakesOwnership] DisposeScope parts) => _parts = parts;
            public void Dispose() => _parts.Dispose();
        }

        Rig Build()
        {
            using var scope = new DisposeScope();
            scope.Add(Open());
            return new Rig(/*OWN002*/ scope);
        }
    }

    class HookThatDisposalNeverCalls
    {
        class Node : IDisposable
        {
            public void Idle() => OnIdle();
            public virtual void Dispose() { }
            protected virtual void OnIdle() { }
        }

        class Leaf : Node
        {
            readonly Shared<Image> /*OWN009*/ _image = Load();
            protected override void OnIdle() => _image.Dispose();
        }
    }
}
