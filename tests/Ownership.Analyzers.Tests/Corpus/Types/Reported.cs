// Classes that the generated code cannot release rightly. Each leaks, or shows who counts on being left alone.
partial class Cases
{
    [AutoDispose] partial class Leaf { public H Text = Many(); public void Flush() { } }

    [AutoDispose] partial class Child { readonly Leaf /*OWN030*/ _child = new Leaf(); }

    [AutoDispose] partial class ChildOnlyUsed
    {
        readonly Leaf /*OWN030*/ _child = new Leaf();
        partial void OnDisposing() => _child.Flush();
    }

    [AutoDispose] partial class HandWrittenChild
    {
        class Inner : IDisposable { readonly H _text = Many(); public void Dispose() => _text.Dispose(); }
        Inner /*OWN030*/ Part { get; } = new Inner();
    }

    [AutoDispose] partial class Children { readonly List<Leaf> /*OWN030*/ _all = new List<Leaf> { new Leaf() }; }

    [AutoDispose] partial class LazyChild
    {
        readonly Lazy<Leaf> /*OWN030*/ _child = new Lazy<Leaf>(() => new Leaf());
        public LazyChild() => _child.Value.Flush();
    }

    [AutoDispose] partial class ChildBesideAHandle { readonly (H, Leaf) /*OWN030*/ _pair = (Many(), new Leaf()); }

    [AutoDispose] partial class ChildTaken
    {
        readonly IDisposable /*OWN030*/ _child;
        public ChildTaken() : this(new Leaf()) { }
        public ChildTaken([TakesOwnership] IDisposable child) => _child = child;
    }

    [AutoDispose] partial class Structs
    {
        struct Pair : IDisposable { public H Text; public void Dispose() => Text.Dispose(); }
        Pair /*OWN030*/ _pair = new Pair { Text = Many() };
        Pair? /*OWN030*/ _maybe = new Pair { Text = Many() };
        readonly Pair[] /*OWN030*/ _pairs = { new Pair { Text = Many() } };
    }

    [AutoDispose] partial class GenericBox
    {
        class Box<T> { public T Item; }
        readonly Box<H> /*OWN030*/ _box = new Box<H> { Item = Many() };
    }

    [AutoDispose] partial class ChildBehindItsBase
    {
        class Plain { }
        [AutoDispose] partial class Rich : Plain { readonly H _text = Many(); }
        readonly Plain /*OWN030*/ _child = new Rich();
    }

    partial class GenericItems : IDisposable
    {
        [AutoDispose] partial class Pool<T> where T : IDisposable
        {
            readonly List<T> /*OWN030*/ _items = new List<T>();
            public void Put(T item) => _items.Add(item);
        }

        readonly Pool<H> _pool = new Pool<H>();
        public GenericItems() => _pool.Put(Many());
        public void Dispose() => _pool.Dispose();
    }

    [AutoDispose] partial class /*OWN030*/ ItselfAList : List<H> { public ItselfAList() => Add(Many()); }

    [AutoDispose] partial class DisposableCollection
    {
        class Bag : List<H>, IDisposable { public void Dispose() => this.DisposeAll(); }
        readonly Bag /*OWN030*/ _bag = new Bag { Many() };
    }

    [AutoDispose] partial class HandleBehindAnotherType
    {
        readonly IDisposable /*OWN030*/ _disposable = Many();
        readonly object /*OWN030*/ _object = Many();
        readonly List<IDisposable> /*OWN030*/ _all = new List<IDisposable>();
        public HandleBehindAnotherType() => _all.Add(Many());
    }

    [AutoDispose] partial class PerThread
    {
        readonly ThreadLocal<H> /*OWN030*/ _local = new ThreadLocal<H>(Many);
        public PerThread() => GC.KeepAlive(_local.Value.Value);
        partial void OnDisposing() => GC.KeepAlive(_local.IsValueCreated);
    }

    [AutoDispose] partial class ValueTaskField { readonly ValueTask<H> /*OWN030*/ _task = new ValueTask<H>(Many()); }

    [AutoDispose] partial class Promise
    {
        readonly TaskCompletionSource<H> /*OWN030*/ _promise = new TaskCompletionSource<H>();
        public Promise() => _promise.SetResult(Many());
        partial void OnDisposing() => _promise.TrySetCanceled();
    }

    [AutoDispose] partial class TaskOfMany { readonly Task<H[]> /*OWN030*/ _task = Task.FromResult(new[] { Many() }); }

    [AutoDispose] partial class TaskGivenOut
    {
        readonly Task<H> /*OWN030*/ _task = Task.FromResult(Many());
        public TaskGivenOut() => Later(() => { using (var text = TakeAsync().Result) { GC.KeepAlive(text.Value); } });
        async Task<H> TakeAsync() { var text = await _task; return text; }
    }

    [AutoDispose] partial class TaskConsumedByAWorker
    {
        readonly Task<Unique<string>> /*OWN030*/ _task = Task.FromResult(One());
        public TaskConsumedByAWorker() => Later(() => RunAsync().Wait());
        async Task RunAsync()
        {
            using (var text = await _task) { Use(text); }
        }
    }

    [AutoDispose] partial class QueryThroughALocal
    {
        readonly IEnumerable<H> /*OWN030*/ _query;
        public QueryThroughALocal()
        {
            var query = new[] { Many() }.Where(each => each.IsAlive);
            _query = query;
        }
    }

    [AutoDispose] partial class TaskPublic
    {
        public Task<H> /*OWN030*/ Result { get; } = Task.FromResult(Many());
    }

    [AutoDispose] partial class LazyInjected
    {
        readonly Lazy<H> /*OWN030*/ _lazy;
        public LazyInjected() : this(new Lazy<H>(Lend)) { }
        public LazyInjected(Lazy<H> lazy) { _lazy = lazy; GC.KeepAlive(lazy.Value.Value); }
    }

    [AutoDispose] partial class LazyOfABorrow
    {
        readonly Lazy<H> /*OWN030*/ _lazy = new Lazy<H>(() => Lend());
        public LazyOfABorrow() => GC.KeepAlive(_lazy.Value.Value);
    }

    [AutoDispose] partial class BorrowsInAPriorityQueue
    {
        readonly PriorityQueue<H, int> /*OWN030*/ _queue = new PriorityQueue<H, int>();
        public BorrowsInAPriorityQueue() => _queue.Enqueue(Lend(), 1);
    }

    [AutoDispose] partial class ChannelReadByOthers
    {
        readonly Channel<H> /*OWN030*/ _channel = Channel.CreateUnbounded<H>();
        public ChannelReadByOthers()
        {
            _channel.Writer.TryWrite(Many());
            Later(() => { Reader.TryRead(out var item); item.Dispose(); });
        }

        public ChannelReader<H> Reader => _channel.Reader;
        partial void OnDisposing() => _channel.Writer.Complete();
    }

    [AutoDispose] partial class ChannelWithAWorker
    {
        readonly Channel<H> /*OWN030*/ _channel = Channel.CreateUnbounded<H>();
        public ChannelWithAWorker() => _channel.Writer.TryWrite(Many());
        async Task RunAsync(CancellationToken token)
        {
            while (true) { (await _channel.Reader.ReadAsync(token)).Dispose(); }
        }
    }

    [AutoDispose] partial class BlockingClosed
    {
        readonly BlockingCollection<H> /*OWN030*/ _items = new BlockingCollection<H> { Many() };
        partial void OnDisposing() => _items.Dispose();
    }

    [AutoDispose] partial class Queries
    {
        class Opener : IEnumerable<H>
        {
            public IEnumerator<H> GetEnumerator() { yield return Never(); }
            IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
        }

        readonly IEnumerable<H> /*OWN030*/ _select = new[] { Lend() }.Select(_ => Never());
        readonly IEnumerable<H> /*OWN030*/ _iterator = Iterate();
        readonly IOrderedEnumerable<H> /*OWN030*/ _ordered = Iterate().OrderBy(each => each.Value);
        readonly Opener /*OWN030*/ _own = new Opener();
        static IEnumerable<H> Iterate() { yield return Never(); }
    }

    [AutoDispose] partial class SlotInjected
    {
        readonly AtomicShared<string> /*OWN031*/ _slot;
        public SlotInjected() : this(LendSlot()) { }
        public SlotInjected(AtomicShared<string> slot) => _slot = slot ?? throw new ArgumentNullException();
    }

    [AutoDispose] partial class SlotSetFromOutside
    {
        public AtomicShared<string> /*OWN031*/ Slot { get; set; }
        public SlotSetFromOutside() => Container.Fill(this);
    }

    static class Container { public static void Fill(SlotSetFromOutside target) => target.Slot = LendSlot(); }

    [AutoDispose] partial class SlotOfOptions
    {
        public class Options { [Borrowed] public AtomicShared<string> Slot = LendSlot(); }
        readonly AtomicShared<string> /*OWN031*/ _slot;
        public SlotOfOptions() : this(new Options()) { }
        public SlotOfOptions(Options options) => _slot = options.Slot;
    }

    [AutoDispose] partial class ListsInjected
    {
        readonly IReadOnlyList<H> /*OWN031*/ _same, /*OWN031*/ _copy;
        readonly List<H> /*OWN031*/ _filled = new List<H>();
        public ListsInjected() : this(new List<H> { Lend() }) { }
        public ListsInjected(List<H> all)
        {
            (_same, _copy) = (all, all.ToArray());
            foreach (var each in all) { _filled.Add(each); }
        }
    }

    [AutoDispose] partial class AsyncVoidHook
    {
        readonly Unique<string> _text = One();
        async partial void /*OWN032*/ OnDisposing()
        {
            var flushed = new TaskCompletionSource<int>();
            Later(() => flushed.SetResult(0));
            await flushed.Task.ConfigureAwait(false);
            Use(_text);
        }
    }

    [AutoDispose] partial class TaskHook
    {
        readonly Unique<string> _text = One();
        Task /*OWN032*/ OnDisposing()
        {
            var flushed = new TaskCompletionSource<int>();
            Later(() => flushed.SetResult(0));
            return flushed.Task.ContinueWith(_ => Use(_text), TaskContinuationOptions.ExecuteSynchronously);
        }
    }

    [AutoDispose] partial class HookNeverCalled
    {
        [Borrowed] readonly H _text = Many();
        ValueTask /*OWN032*/ OnDisposingAsync() => _text.DisposeAsync();
    }
}
