partial class Cases : Fixture
{
    class CycleOfCallsDisposes
    {
        static void Try(Shared<Image> image, int times)
        {
            if (times == 0) image.Dispose();
            else Again(image, times - 1);
        }

        static void Again(Shared<Image> image, int times) => Try(image, times);
        void Run() => Again(Load(), 3);
    }

    class DisposeSetsAPrivateProperty : IDisposable
    {
        Shared<Image>? _image = Load();
        public Shared<Image>? Shown { get => _image; private set => _image = value; }
        public void Dispose()
        {
            Shown?.Dispose();
            Shown = null;
        }
    }

    class OnlyTheConstructorSetsTheFlag
    {
        bool _keeps;
        public OnlyTheConstructorSetsTheFlag(bool keeps) => _keeps = keeps;
        public async Task RunAsync()
        {
            var image = _keeps ? Load() : null;
            await Task.Yield();
            if (_keeps) image!.Dispose();
        }
    }

    class OwnerComesInAWrapper
    {
        class Result<T>
        {
            public Result(T value) => Value = value;
            public T Value { get; }
        }

        static Result<Shared<Image>> Fetch() => new(Load());
        void Run()
        {
            using var image = Fetch().Value;
        }
    }

    class CallerEvictsFirst : IDisposable
    {
        readonly Dictionary<int, Shared<Image>> _all = new();
        void Evict(int key)
        {
            if (_all.Remove(key, out var old)) old.Dispose();
        }

        void Insert(int key) => _all[key] = Load();
        public void Renew(int key)
        {
            Evict(key);
            Insert(key);
        }

        public void Dispose() => _all.DisposeAll();
    }

    [AutoDispose]
    partial class PrivateConstructorIsGivenItsOwn
    {
        readonly AtomicShared<Image> _slot;
        PrivateConstructorIsGivenItsOwn(AtomicShared<Image> slot) => _slot = slot;
        public static object Create() => new PrivateConstructorIsGivenItsOwn(new AtomicShared<Image>());
    }

    void KnownLambdaLends()
    {
        Func<Shared<Image>> current = () => _shared!;
        Show(current());
    }

    class HelperSharesItsNameWithAConstant
    {
        enum Command { Upload }
        static void Upload(Shared<Image> image) => image.Dispose();
        void Run(Command command, Shared<Image> image)
        {
            if (command == Command.Upload) Upload(image.Clone());
        }
    }

    class HookIsReachedThroughTwoBases
    {
        abstract class Node
        {
            protected void End() => OnEnd();
            protected virtual void OnEnd() { }
        }

        abstract class Branch : Node, IDisposable
        {
            public void Dispose() => End();
        }

        class Leaf : Branch
        {
            readonly Unique<Image> _image = Open();
            protected override void OnEnd() => _image.Dispose();
        }
    }

    class FoundItemIsTakenOut : Fixture
    {
        Unique<Image>? Widest()
        {
            foreach (var image in _list)
            {
                if (image.Value.Width > 0) return image;
            }

            return null;
        }

        public Unique<Image>? Take()
        {
            var image = Widest();
            if (image != null) _list.Remove(image);
            return image;
        }
    }

    class ItemIsTakenOutOfABucket
    {
        public class Bucket
        {
            public readonly List<Unique<Image>> Items = new();
        }

        public Unique<Image> Take(Bucket bucket)
        {
            var image = bucket.Items[0];
            bucket.Items.RemoveAt(0);
            return image;
        }
    }
}
