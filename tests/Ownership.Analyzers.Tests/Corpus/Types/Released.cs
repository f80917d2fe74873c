// Classes that the generated code releases whole, with nothing to report.
partial class Cases
{
    [AutoDispose] partial class LazyMade
    {
        readonly Lazy<H> _lazy = new Lazy<H>(Many);
        public LazyMade() => GC.KeepAlive(_lazy.Value.Value);
    }

    [AutoDispose] partial class LazyNotMade { readonly Lazy<H> _lazy = new Lazy<H>(() => Never()); }

    [AutoDispose] partial class LazyLentByProperty
    {
        readonly Lazy<H> _lazy = new Lazy<H>(() => { var made = Many(); GC.KeepAlive(made.Value); return made; });
        public LazyLentByProperty() => Copy().Dispose();
        public H Current => _lazy.Value;
        public H Copy() => _lazy.Value.Clone();
    }

    [AutoDispose] partial class LazyThatFailed
    {
        readonly H _first = Many();
        readonly Lazy<H> _lazy = new Lazy<H>(() => throw new IOException());
        public LazyThatFailed()
        {
            try { GC.KeepAlive(_lazy.Value.Value); } catch (IOException) { }
        }
    }

    [AutoDispose] partial class LazyTask
    {
        readonly Lazy<Task<H>> _lazy = new Lazy<Task<H>>(() => Task.FromResult(Many()));
        public LazyTask() => ReadAsync().Wait();
        async Task<int> ReadAsync()
        {
            var text = await _lazy.Value.ConfigureAwait(false);
            return text.Value.Length;
        }
    }

    [AutoDispose] partial class DictionaryOfLazies
    {
        readonly ConcurrentDictionary<int, Lazy<H>> _all = new ConcurrentDictionary<int, Lazy<H>>();
        public DictionaryOfLazies() => Get(1).Dispose();
        H Get(int key) => _all.GetOrAdd(key, _ => new Lazy<H>(Many)).Value.Clone();
    }

    [AutoDispose] partial class TaskDone { readonly Task<H> _task = Task.FromResult(Many()); }

    [AutoDispose] partial class TaskLate
    {
        readonly Task<H> _task = OpenAsync();
        static Task<H> OpenAsync()
        {
            var promise = new TaskCompletionSource<H>();
            Later(() => promise.SetResult(Many()));
            return promise.Task;
        }
    }

    [AutoDispose] partial class TasksWithNoResult
    {
        readonly Task<H> _failed = Task.FromException<H>(new IOException());
        readonly Task<H> _cancelled = Task.FromCanceled<H>(new CancellationToken(true));
        readonly Task<H> _null = Task.FromResult<H>(null);
        readonly H _last = Many();
    }

    [AutoDispose] partial class TaskTaken
    {
        readonly Task<H> _task;
        public TaskTaken() : this(Task.FromResult(Many())) { }
        public TaskTaken([TakesOwnership] Task<H> task) => _task = task;
    }

    [AutoDispose] partial class ListOfTasks
    {
        readonly List<Task<H>> _tasks = Enumerable.Range(0, 3).Select(_ => Task.FromResult(Many())).ToList();
    }

    [AutoDispose] partial class PrivateChannel
    {
        readonly Channel<H> _channel = Channel.CreateUnbounded<H>();
        public PrivateChannel() => Post(Many());
        void Post([TakesOwnership] H item)
        {
            if (!_channel.Writer.TryWrite(item)) { item.Dispose(); }
        }
    }

    [AutoDispose] partial class LibraryHolders
    {
        readonly Broadcast<string> _broadcast = new Broadcast<string>();
        readonly OwningChannel<H> _channel = new OwningChannel<H>(), _subscription;
        readonly RetainingCache<int, string> _cache = new RetainingCache<int, string>(4, Timeout.InfiniteTimeSpan);
        public LibraryHolders()
        {
            _subscription = _broadcast.Subscribe(1);
            _channel.TrySend(Many());
            using (var value = _cache.GetOrCreate(1, _ => new string('a', 1)))
            {
                _broadcast.PublishAsync(value).AsTask().Wait();
            }
        }
    }

    [AutoDispose] partial class Priorities
    {
        readonly PriorityQueue<H, int> _queue = new PriorityQueue<H, int>();
        public Priorities() => Put(3);
        public void Put(int priority) => _queue.Enqueue(Many(), priority);
        public H Next() => _queue.Dequeue();
    }

    [AutoDispose] partial class Nullables
    {
        (H, int)? _tuple = (Many(), 1), _none;
        KeyValuePair<int, H>? _pair = new KeyValuePair<int, H>(1, Many());
        ImmutableArray<H>? _array = ImmutableArray.Create(Many());
        readonly List<(H Item, int)?> _list = new List<(H, int)?> { null, (Many(), 1) };
    }

    [AutoDispose] partial class Tuples
    {
        readonly Tuple<int, H> _class = Tuple.Create(1, Many());
        readonly (int, int, int, int, int, int, int, int, H) _long = (1, 2, 3, 4, 5, 6, 7, 8, Many());
        readonly (H, (int, H[])) _nested = (Many(), (1, new[] { Many() }));
    }

    [AutoDispose] partial class DeeplyNested
    {
        readonly Dictionary<int, List<(int, H[][])>> _deep = new Dictionary<int, List<(int, H[][])>>
        {
            [1] = new List<(int, H[][])> { (1, new[] { new[] { Many() }, null }) },
        };
    }

    [AutoDispose] partial class Arrays
    {
        readonly H[,] _square = { { Many(), null } };
        readonly Memory<H> _memory = new[] { Many() };
        readonly ArraySegment<H> _segment = new ArraySegment<H>(new[] { Many() }), _empty;
    }

    [AutoDispose] partial class Immutables
    {
        readonly ImmutableList<H> _list = ImmutableList.Create(Many());
        readonly ImmutableDictionary<int, H> _map = ImmutableDictionary<int, H>.Empty.Add(1, Many());
        readonly ImmutableQueue<H> _queue = ImmutableQueue.Create(Many());
        readonly IEnumerable<H> _stack = ImmutableStack.Create<H>().Push(Many());
    }

    [AutoDispose] partial class Concurrents
    {
        readonly ConcurrentBag<H> _bag = new ConcurrentBag<H> { Many() };
        readonly ConcurrentQueue<H> _queue = new ConcurrentQueue<H>(new[] { Many() });
        readonly BlockingCollection<H> _blocking = new BlockingCollection<H> { Many() };
    }

    [AutoDispose] partial class BlockingEmptiedAndClosed
    {
        readonly H _other = Many();
        readonly BlockingCollection<H> _items = new BlockingCollection<H> { Many() };
        partial void OnDisposing()
        {
            while (_items.TryTake(out var item)) { item.Dispose(); }
            _items.Dispose();
        }
    }

    [AutoDispose] partial class Interfaces
    {
        readonly IEnumerable<H> _list = new List<H> { Many() }, _set = new HashSet<H> { Many() };
        readonly IReadOnlyDictionary<H, int> _keys = new Dictionary<H, int> { [Many()] = 1 };
        readonly ILookup<int, H> _lookup = new[] { Many() }.ToLookup(_ => 1);
    }

    [AutoDispose] partial class OwnCollection
    {
        class Bag : IEnumerable<H>
        {
            [Borrowed] public H Item;
            IEnumerator<H> IEnumerable<H>.GetEnumerator() { yield return Item; }
            public IEnumerator GetEnumerator() { yield return Item; }
        }

        readonly Bag _bag = new Bag { Item = Many() };
        readonly IEnumerable<H> _hidden = new Bag { Item = Many() };
    }

    [AutoDispose] partial class QueriesPassedIn
    {
        readonly IEnumerable<H> _ordered, _iterator;
        public QueriesPassedIn() : this(Iterate().OrderBy(each => each.Value), Iterate()) { }
        QueriesPassedIn(IEnumerable<H> ordered, IEnumerable<H> iterator) => (_ordered, _iterator) = (ordered, iterator);
        static IEnumerable<H> Iterate() { yield return Never(); }
    }

    [AutoDispose] partial class ValuesOfAnothersDictionary
    {
        readonly Dictionary<int, H>.ValueCollection _values = new Dictionary<int, H> { [1] = Lend() }.Values;
    }

    [AutoDispose] partial class BuiltByAFactory
    {
        readonly List<H> _all;
        public BuiltByAFactory() : this(new List<H> { Many() }) { }
        BuiltByAFactory(List<H> all) => _all = all;
    }

    [AutoDispose] partial class ReleaseRemovesItsItem
    {
        readonly List<Unique<string>> _list = new List<Unique<string>>();
        readonly Dictionary<int, Unique<string>> _map = new Dictionary<int, Unique<string>>();
        public ReleaseRemovesItsItem()
        {
            for (var i = 0; i < 3; i++)
            {
                _list.Add(One(() => _list.RemoveAt(0)));
                _map.Add(i, One(_map.Clear));
            }
        }
    }

    [AutoDispose] partial class ClonesOfALentList
    {
        readonly List<H> _all;
        public ClonesOfALentList() : this(new List<H> { Lend() }) { }
        public ClonesOfALentList(List<H> all) => _all = all.Select(each => each.Clone()).ToList();
    }

    [AutoDispose] partial class ListTaken
    {
        readonly H[] _all;
        public ListTaken() : this(new[] { Many() }) { }
        public ListTaken([TakesOwnership] H[] all) => _all = all ?? throw new ArgumentNullException();
    }

    [AutoDispose] partial class SlotBorrowed
    {
        [Borrowed] readonly AtomicShared<string> _slot = LendSlot();
        readonly H _loaded;
        public SlotBorrowed() => _loaded = _slot.Load();
    }

    [AutoDispose] partial class ChildInAHandle
    {
        readonly Unique<TaskDone> _owner = Unique.Create(new TaskDone());
        readonly TaskDone _child;
        public ChildInAHandle() => _child = _owner.Value;
    }

    [AutoDispose] partial class ChildInAScope
    {
        readonly DisposeScope _scope = new DisposeScope();
        readonly TaskDone _child;
        public ChildInAScope() => _child = _scope.Add(new TaskDone());
    }

    [AutoDispose] partial class ChildrenEndedByHand
    {
        readonly TaskDone _child = new TaskDone();
        readonly List<TaskDone> _children = new List<TaskDone> { new TaskDone() };
        partial void OnDisposing()
        {
            _child.Dispose();
            _children.DisposeAll();
        }
    }

    [AutoDispose] partial class ChildInjected
    {
        [AutoDispose] public partial class Service { public H Text = Many(); }
        readonly Service _service;
        public ChildInjected() : this(new Service()) =>
            Later(() => { GC.KeepAlive(_service.Text.Value); _service.Dispose(); });
        public ChildInjected(Service service) => _service = service;
    }

    [AutoDispose] partial class NothingToRelease
    {
        readonly object _gate = new object();
        readonly SemaphoreSlim _turn = new SemaphoreSlim(1);
        readonly Func<H> _factory = Never;
        readonly IComparer<H> _order = Comparer<H>.Default;
        readonly Weak<string> _weak = Lend().ToWeak();
        readonly SharedCache<int, string> _cache = new SharedCache<int, string>();
        readonly Task _work = Task.Delay(0);
    }

    [AutoDispose] partial class RefersToABigModel
    {
        class Row { public Row A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P; public List<Row> All; }
        readonly Row _row = new Row();
    }

    [AutoDispose] partial class VirtualProperties
    {
        public virtual H Lazy { get; } = Many();
        public virtual H Stored { get; } = Many();
    }

    class OverriddenProperties : VirtualProperties
    {
        public override H Lazy => Never();
        [Borrowed] public override H Stored { get; } = Many();
    }
}
