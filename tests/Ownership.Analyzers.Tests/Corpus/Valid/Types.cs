class Cases : Fixture
{
    class GivenOwnership : IDisposable
    {
        readonly Unique<Image> _image;
        public GivenOwnership([TakesOwnership] Unique<Image> image) => _image = image;
        public void Dispose() => _image.Dispose();
        static GivenOwnership Make() => new(Open());
    }

    class ClonesWhatItIsLent : IDisposable
    {
        readonly Shared<Image> _image;
        public ClonesWhatItIsLent(Shared<Image> image) => _image = image.Clone();
        public Shared<Image> Handle => _image;
        void IDisposable.Dispose() => _image.Dispose();
    }

    class DisposePattern : IDisposable
    {
        Unique<Image>? _image = Open();
        bool _isDisposed;
        public void Dispose()
        {
            Dispose(true);
            GC.SuppressFinalize(this);
        }

        protected virtual void Dispose(bool disposing)
        {
            if (_isDisposed)
            {
                return;
            }

            if (disposing)
            {
                _image?.Dispose();
                _image = null;
            }

            _isDisposed = true;
        }
    }

    class OverridesThePattern : MemoryStream
    {
        readonly Unique<Image> _image = Open();
        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                _image.Dispose();
            }

            base.Dispose(disposing);
        }
    }

    class OnlyAsync : IAsyncDisposable
    {
        readonly Shared<Image> _image = Load();
        public async ValueTask DisposeAsync() => await _image.DisposeAsync();
    }

    class ThroughAHelper : IDisposable
    {
        Unique<Image>? _image = Open();
        public void Dispose() => Close();
        void Close() => Unique.Reset(ref _image);
    }

    class ThroughExchange : IDisposable
    {
        Shared<Image>? _image = Load();
        public void Dispose() => Interlocked.Exchange(ref _image, null)?.Dispose();
    }

    class ThroughAScope : IDisposable
    {
        readonly Unique<Image> _a = Open(), _b = Open();
        public void Dispose()
        {
            using var scope = new DisposeScope();
            scope.Add(_a);
            scope.Add(_b);
        }
    }

    class CommitsAScope : IDisposable
    {
        readonly Unique<Image> _a, _b;
        readonly DisposeScope _scope;
        CommitsAScope()
        {
            using var scope = new DisposeScope();
            _a = scope.Add(Open());
            _b = scope.Add(Open());
            _scope = scope.Move();
        }

        public void Dispose() => _scope.Dispose();
    }

    class AutoProperty : IDisposable
    {
        public Unique<Image> Image { get; } = Open();
        public void Dispose() => this.Image.Dispose();
    }

    class Setter : IDisposable
    {
        Shared<Image>? _image;
        Shared<Image>? Image
        {
            get => _image;
            set
            {
                _image?.Dispose();
                _image = value;
            }
        }

        public void Dispose() => Image = null;
    }

    class Collections : IDisposable
    {
        readonly List<Unique<Image>> _list = new();
        readonly Dictionary<int, Shared<Image>> _map = new();
        public void Dispose()
        {
            _list.DisposeAll();
            foreach (var image in _map.Values)
            {
                image.Dispose();
            }
        }
    }

    class Borrower
    {
        [Borrowed] readonly Shared<Image> _image;
        [Borrowed] readonly List<Shared<Image>> _seen = new();
        Borrower(Shared<Image> image)
        {
            _image = image;
            _seen.Add(image);
        }
    }

    class Injected
    {
        readonly AtomicShared<Image> _slot;
        readonly IReadOnlyList<Shared<Image>> _all;
        Injected(AtomicShared<Image> slot, IReadOnlyList<Shared<Image>> all) => (_slot, _all) = (slot, all);
    }

    class StaticAndWeak
    {
        static readonly Shared<Image> Default = Load();
        readonly Weak<Image> _weak = Default.ToWeak();
    }

    record Message(Shared<Image> Payload)
    {
        static Message Make() => new(Load());
    }

    class Outer : IDisposable
    {
        class Entry
        {
            public Unique<Image>? Image;
        }

        readonly List<Entry> _entries = new();
        void Add() => _entries.Add(new Entry { Image = Open() });
        public void Dispose() => _entries.ForEach(entry => entry.Image?.Dispose());
    }

    class Chained : GivenOwnership
    {
        Chained([TakesOwnership] Unique<Image> image) : base(image) { }
        Chained() : this(Open()) { }
    }

    class InheritedMark
    {
        interface ISink
        {
            void Put([TakesOwnership] Unique<Image> image);
        }

        class Sink : ISink
        {
            public void Put(Unique<Image> image) => image.Dispose();
        }

        void Use(Sink sink) => sink.Put(Open());
    }

    class Observer : IObserver<Shared<Image>>
    {
        public void OnNext(Shared<Image> image) => image.Dispose();
        public void OnError(Exception error) { }
        public void OnCompleted() { }
    }

    class GameObject
    {
        Unique<Image>? _image;
        void OnDestroy() => _image?.Dispose();
    }

    ref struct Reader
    {
        Lease<Image> _lease;
        public Reader(Shared<Image> image) => _lease = image.Lease();
        public void Dispose() => _lease.Dispose();
    }

    class ListNode : IDisposable
    {
        Shared<ListNode>? _next;
        public void Dispose() => _next?.Dispose();
    }

    class WeakWayBack
    {
        class Parent : IDisposable
        {
            Shared<Child>? _child;
            public void Dispose() => _child?.Dispose();
        }

        class Child
        {
            Weak<Parent>? _parent;
        }
    }

    class BorrowedWayBack
    {
        class Parent : IDisposable
        {
            Shared<Child>? _child;
            public void Dispose() => _child?.Dispose();
        }

        class Child
        {
            [Borrowed] Shared<Parent>? _parent;
        }
    }
}
