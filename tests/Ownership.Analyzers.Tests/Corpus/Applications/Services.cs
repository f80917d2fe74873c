class Cases
{
    class ExportContinuesInTheBackground
    {
        interface IExporter
        {
            Task ExportAsync(Doc doc);
        }

        class Exporter : IExporter
        {
            public Task ExportAsync(Doc doc) => doc.SaveAsync();
        }

        readonly IExporter _exporter = new Exporter();
        int Run()
        {
            using (var doc = Open())
            {
                _ = /*OWN003*/ _exporter.ExportAsync(doc.Value).ContinueWith(_ => Console.Write(""));
                return doc.Value.Size;
            }
        }
    }

    async Task ExportIsAwaitedInAFinally()
    {
        using var doc = Open();
        var saving = doc.Value.SaveAsync();
        try
        {
            await FetchAsync();
        }
        finally
        {
            await saving;
        }
    }

    async Task LastSaveOfALoopIsLeft()
    {
        var previous = Task.CompletedTask;
        foreach (var path in Paths)
        {
            using var doc = Open(path);
            await previous;
            previous = /*OWN003*/ doc.Value.SaveAsync();
        }

        await previous;
    }

    async Task SavesAreChainedInsideTheUsing()
    {
        using var doc = Open();
        var previous = Task.CompletedTask;
        foreach (var path in Paths)
        {
            await previous;
            previous = doc.Value.SaveAsync();
        }

        await previous;
    }

    async Task SavesAreKeptByName()
    {
        var saves = new Dictionary<string, Task>();
        foreach (var path in Paths)
        {
            await using var doc = Open(path);
            saves[path] = /*OWN003*/ doc.Value.SaveAsync();
        }

        await Task.WhenAll(saves.Values);
    }

    async Task SavesAreKeptInPairs()
    {
        using var doc = Open();
        var saves = new List<(string Path, Task Saving)>();
        foreach (var path in Paths)
        {
            saves.Add((path, doc.Value.SaveAsync()));
        }

        foreach (var (path, saving) in saves)
        {
            await saving;
        }
    }

    class TimeoutHelperGivesUp
    {
        static async Task WithTimeout(Task task)
        {
            if (await Task.WhenAny(task, Task.Delay(10)) != task)
            {
                throw new TimeoutException();
            }
        }

        async Task Run()
        {
            using var doc = Open();
            await WithTimeout(/*OWN003*/ doc.Value.SaveAsync());
        }
    }

    class JobIsQueuedWithABorrow
    {
        readonly Queue<Action> _jobs = new();
        void Enqueue(Shared<Doc> doc) => _jobs.Enqueue(/*OWN003*/ () =>
        {
            using var mine = doc.Clone();
            Show(mine);
        });
        void Run()
        {
            using (var doc = Load())
            {
                Enqueue(doc);
            }

            _jobs.Dequeue()();
        }
    }

    class JobIsQueuedWithAClone
    {
        readonly Queue<Action> _jobs = new();
        void Enqueue(Shared<Doc> doc)
        {
            var mine = doc.Clone();
            _jobs.Enqueue(() => Consume(mine));
        }

        void Run()
        {
            using (var doc = Load())
            {
                Enqueue(doc);
            }

            _jobs.Dequeue()();
        }
    }

    class CallbackIsRegisteredWithABus
    {
        class Bus
        {
            readonly List<Action> _handlers = new();
            public void Subscribe(Action handler) => _handlers.Add(handler);
            public void Publish() => _handlers.ForEach(handler => handler());
        }

        readonly Bus _bus = new();
        void Watch()
        {
            using var doc = Load();
            _bus.Subscribe(/*OWN003*/ () => Show(doc));
        }

        void Run()
        {
            Watch();
            _bus.Publish();
        }
    }

    class CallbackIsRunAtOnce
    {
        class Clock
        {
            public void Measure(Action work) => work();
        }

        readonly Clock _clock = new();
        void Run()
        {
            using var doc = Load();
            _clock.Measure(() => Show(doc));
        }
    }

    IEnumerable<int> LocalIteratorCapturesTheHandle()
    {
        using var doc = Load();
        return /*OWN003*/ Sizes();
        IEnumerable<int> Sizes()
        {
            yield return doc.Value.Size;
        }
    }

    IEnumerable<int> RowsAreConcatenated()
    {
        using var doc = Load();
        return /*OWN003*/ new[] { 0 }.Concat(doc.Value.Rows());
    }

    IEnumerable<int> RowsGoIntoASet()
    {
        using var doc = Load();
        return new SortedSet<int>(doc.Value.Rows());
    }

    class PageKeepsLazyRows
    {
        record Page(IEnumerable<int> Rows) : IUsable
        {
            public void Use() => Rows.Sum();
        }

        Page Run()
        {
            using var doc = Load();
            return /*OWN007*/ new Page(doc.Value.Rows());
        }
    }

    class FactoryWrapsTheBuffer
    {
        class Reply : IUsable
        {
            ReadOnlyMemory<byte> _body;
            public static Reply Ok(ReadOnlyMemory<byte> body) => new() { _body = body };
            public void Use() => _body.ToArray();
        }

        Reply Run()
        {
            using var buffer = OwnedMemory.Rent<byte>(8);
            return /*OWN007*/ Reply.Ok(buffer.Value);
        }
    }

    class SetterMethodKeepsTheBuffer
    {
        class Reply : IUsable
        {
            ReadOnlyMemory<byte> _body;
            public void SetBody(ReadOnlyMemory<byte> body) => _body = body;
            public void Use() => _body.ToArray();
        }

        Reply Run()
        {
            var reply = new Reply();
            using var buffer = OwnedMemory.Rent<byte>(8);
            reply.SetBody(buffer.Value);
            return /*OWN007*/ reply;
        }
    }

    class ParserOnlyReadsTheBuffer
    {
        record Header(int Length)
        {
            public static Header Parse(ReadOnlyMemory<byte> data) => new(data.Span.Length);
        }

        Header Run()
        {
            using var buffer = OwnedMemory.Rent<byte>(8);
            return Header.Parse(buffer.Value);
        }
    }

    void HelperClosesTheStream(Shared<Stream> stream)
    {
        Drain(/*OWN005*/ stream.Value);
        stream.Value.Position = 0;
        static void Drain(Stream source)
        {
            using var reader = new StreamReader(source);
            reader.ReadToEnd();
        }
    }

    void ReaderIsNeverDisposed(Shared<Stream> stream)
    {
        new StreamReader(stream.Value).ReadToEnd();
        stream.Value.Position = 0;
    }

    async Task LockedAcrossAnAwait(Shared<Doc> doc)
    {
        if (doc.ToWeak().TryLock(out var /*OWN004*/ held))
        {
            await FetchAsync();
            held.Dispose();
        }
    }

    async Task AcrossAnAwaitForeach(Pipe full, CancellationToken token)
    {
        var /*OWN004*/ doc = Open();
        await foreach (var item in full.Reader.ReadAllAsync(token))
        {
            item.Dispose();
        }

        doc.Dispose();
    }

    async Task<DisposeScope> ScopeAcrossAnAwait()
    {
        var /*OWN004*/ scope = new DisposeScope();
        scope.Add(Open());
        scope.Add(await LoadAsync());
        return scope;
    }

    async Task DisposedAroundOtherCleanup()
    {
        var first = Open();
        var second = Open();
        await first.DisposeAsync();
        await second.DisposeAsync();
    }

    Unique<Doc>? FailureIsLoggedAndSwallowed()
    {
        Unique<Doc>? doc = null;
        try
        {
            /*OWN004*/ doc = Open();
            Parse();
            return doc;
        }
        catch (Exception)
        {
            return null;
        }
    }

    Unique<Doc> FallbackReplacesTheFailedOne()
    {
        var doc = Open();
        try
        {
            Parse();
        }
        catch (IOException)
        {
            doc.Dispose();
            doc = Open();
        }

        return doc;
    }

    class ConstructorFillsAListAndThrows : IDisposable
    {
        readonly List<Unique<Doc>> _docs = new();
        ConstructorFillsAListAndThrows()
        {
            foreach (var path in Paths)
            {
                if (Check())
                {
                    throw new IOException();
                }

                /*OWN004*/ _docs.Add(Open(path));
            }
        }

        static object Run() => new ConstructorFillsAListAndThrows();
        public void Dispose() => _docs.DisposeAll();
    }

    class ConstructorChecksFirst : IDisposable
    {
        readonly Unique<Doc> _doc;
        ConstructorChecksFirst(CancellationToken token)
        {
            token.ThrowIfCancellationRequested();
            _doc = Open();
        }

        static object Run(CancellationToken token) => new ConstructorChecksFirst(token);
        public void Dispose() => _doc.Dispose();
    }

    void OptionalWriterRefuses(Pipe full) => full?.Writer.TryWrite(/*OWN004*/ Load());

    bool RefusalSetsAFlagOnly(Pipe full)
    {
        var doc = Load();
        var isQueued = full.Writer.TryWrite(/*OWN004*/ doc);
        Console.Write(isQueued ? "" : "");
        return isQueued;
    }

    void RefusalFallsBackToConsuming(Pipe full)
    {
        var doc = Load();
        if (full.Writer.TryWrite(doc))
        {
            return;
        }

        Consume(doc);
    }

    async Task ForwardingIsCancelled(Pipe full, Pipe pipe, CancellationToken token)
    {
        await foreach (var /*OWN004*/ doc in full.Reader.ReadAllAsync())
        {
            await pipe.Writer.WriteAsync(doc, token);
        }
    }

    async Task ForwardingKeepsItsOwnShare(Pipe full, Pipe pipe)
    {
        await foreach (var doc in full.Reader.ReadAllAsync())
        {
            if (!pipe.Writer.TryWrite(doc))
            {
                await doc.DisposeAsync();
            }
        }
    }

    Task MovedOwnerGoesToACancelledTask(CancellationToken token)
    {
        using var doc = Open();
        var moved = doc.Move();
        return /*OWN004*/ Task.Run(() => Send(moved), token);
    }

    async Task PrefetchIsLeftByAThrow()
    {
        var /*OWN004*/ next = LoadAsync();
        if (Check())
        {
            throw new IOException();
        }

        (await next).Dispose();
    }

    async Task PrefetchLoopLeavesTheLast()
    {
        var /*OWN004*/ next = LoadAsync();
        foreach (var path in Paths)
        {
            using var doc = await next;
            next = LoadAsync(path);
        }
    }

    async Task PrefetchLoopAwaitsTheLast()
    {
        var next = LoadAsync();
        foreach (var path in Paths)
        {
            using var doc = await next;
            next = LoadAsync(path);
        }

        (await next).Dispose();
    }

    async Task LoadsAreStartedInTurn()
    {
        foreach (var load in Paths.Select(LoadAsync))
        {
            using var doc = await load;
        }
    }

    async Task LoadsGoIntoAScope()
    {
        using var scope = new DisposeScope();
        foreach (var path in Paths)
        {
            Show(scope.Add(await LoadAsync(path)));
        }
    }

    async Task OnlyTheSizeOfAnItemIsRead(Pipe full) =>
        Console.Write((/*OWN004*/ await full.Reader.ReadAsync()).Value.Size > 9 ? "x" : "");

    void BacklogIsDiscarded(Pipe full)
    {
        while (full.Reader.TryRead(out /*OWN004*/ _))
        {
            Console.Write("");
        }
    }

    void IteratorIsLeftAtTheFirstMatch()
    {
        foreach (var /*OWN004*/ doc in OpenAll())
        {
            if (doc.Value.Size > 1)
            {
                break;
            }

            doc.Dispose();
        }
    }

    Unique<Doc>? IteratorIsSearched()
    {
        foreach (var doc in OpenAll())
        {
            if (doc.Value.Size > 1)
            {
                return doc;
            }

            doc.Dispose();
        }

        return null;
    }

    int IteratorIsCounted() => OpenAll()./*OWN004*/Count();

    class DefaultIsLentAndDisposed : IDisposable
    {
        readonly Lazy<Shared<Doc>> _default = new(() => Load());
        void Print()
        {
            using var /*OWN008*/ doc = _default.Value;
            Show(doc);
        }

        void Run()
        {
            Print();
            Print();
        }

        public void Dispose() => _default.Value.Dispose();
    }

    class FirstItemIsDisposedInPlace : IDisposable
    {
        readonly List<Shared<Doc>> _docs = new() { Load() };
        void Print()
        {
            using var /*OWN008*/ doc = _docs.First();
            Show(doc);
        }

        void Run()
        {
            Print();
            Print();
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class FirstItemIsCloned : IDisposable
    {
        readonly List<Shared<Doc>> _docs = new() { Load() };
        void Run()
        {
            using var doc = _docs.FirstOrDefault()?.Clone();
            Show(doc!);
        }

        public void Dispose() => _docs.DisposeAll();
    }

    void GroupsAreNeverEmptied()
    {
        var /*OWN004*/ groups = new Dictionary<int, List<Unique<Doc>>> { [1] = new() };
        groups[1].Add(Open());
        Console.Write(groups.Count > 9 ? "x" : "");
    }

    void PairsAreNeverEmptied()
    {
        var /*OWN004*/ pages = new List<(int Number, Unique<Doc> Doc)>();
        pages.Add((1, Open()));
        foreach (var (number, doc) in pages)
        {
            Show(doc);
        }
    }

    void PairsAreEmptied()
    {
        var pages = new List<(int Number, Unique<Doc> Doc)>();
        pages.Add((1, Open()));
        foreach (var page in pages.OrderBy(each => each.Number))
        {
            page.Doc.Dispose();
        }
    }

    class RecordsAreNeverEmptied
    {
        record Page(Unique<Doc> Doc);
        int Run()
        {
            var /*OWN004*/ pages = Paths.Select(path => new Page(Open(path))).ToList();
            return pages.Count;
        }
    }

    class HistoryIsTrimmed : IDisposable
    {
        readonly LinkedList<Shared<Doc>> _history = new();
        void Run()
        {
            _history.AddLast(Load());
            if (_history.Count > 0)
            {
                /*OWN004*/ _history.RemoveFirst();
            }
        }

        public void Dispose() => _history.DisposeAll();
    }

    class HistoryIsTrimmedAndDisposed : IDisposable
    {
        readonly LinkedList<Shared<Doc>> _history = new();
        void Run()
        {
            _history.AddLast(Load());
            _history.First!.Value.Dispose();
            _history.RemoveFirst();
        }

        public void Dispose() => _history.DisposeAll();
    }

    class EntryIsUpdated : IDisposable
    {
        readonly ConcurrentDictionary<int, Shared<Doc>> _docs = new() { [1] = Load() };
        void Run()
        {
            var next = Load();
            /*OWN004*/ _docs.AddOrUpdate(1, next, (_, _) => next);
        }

        public void Dispose() => _docs.Values.ToList().DisposeAll();
    }

    class ThemeIsSwitchedUnderALock : IDisposable
    {
        readonly object _gate = new();
        Shared<Doc>? _theme;
        public void Switch(Shared<Doc> theme)
        {
            lock (_gate)
            {
                if (_theme is not null && _theme.SharesOwnerWith(theme))
                {
                    return;
                }

                /*OWN004*/ _theme = theme.Clone();
            }
        }

        void Run(Shared<Doc> a, Shared<Doc> b)
        {
            Switch(a);
            Switch(b);
        }

        public void Dispose() => _theme?.Dispose();
    }

    class ThemeIsSwitchedAndRetired : IDisposable
    {
        Shared<Doc>? _theme;
        public void Switch(Shared<Doc> theme)
        {
            Retire();
            _theme = theme.Clone();
        }

        void Retire() => Shared.Reset(ref _theme);
        void Run(Shared<Doc> a, Shared<Doc> b)
        {
            Switch(a);
            Switch(b);
        }

        public void Dispose() => Retire();
    }

    class TopTwoOfAll
    {
        List<Unique<Doc>> Run() =>
            Paths.Select(Open).OrderByDescending(doc => doc.Value.Size)./*OWN004*/Take(2).ToList();
    }

    List<Unique<Doc>> OnlyTwoAreOpened() => Paths.Select(Open).Take(2).ToList();

    class CloneMethodCopiesTheList : IDisposable
    {
        List<Shared<Doc>> _docs = new();
        CloneMethodCopiesTheList Copy() => new() { _docs = new(/*OWN002*/ _docs) };
        void Run()
        {
            _docs.Add(Load());
            Copy().Dispose();
            Show(_docs[0]);
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class CopyIsMemberwise : IDisposable
    {
        readonly Shared<Doc> _doc = Load();
        CopyIsMemberwise Copy() => (CopyIsMemberwise)/*OWN002*/ MemberwiseClone();
        void Run()
        {
            Copy().Dispose();
            Show(_doc);
        }

        public void Dispose() => _doc.Dispose();
    }

    class StructIsPassedToBeRead
    {
        readonly record struct Slot(Shared<Doc> Doc) : IDisposable
        {
            public void Dispose() => Doc.Dispose();
        }

        static void Print(Slot slot) => Show(slot.Doc);
        void Run()
        {
            using var slot = new Slot(Load());
            Print(slot);
            Print(slot);
        }
    }

    class StructIsBuiltAndReturned
    {
        struct Slot : IDisposable
        {
            public Shared<Doc> Doc;
            public void Dispose() => Doc.Dispose();
        }

        Slot Run()
        {
            var slot = new Slot();
            slot.Doc = Load();
            return slot;
        }
    }

    void MovedBeforeAFailureAndUsedInTheFinally()
    {
        using var doc = Open();
        try
        {
            Send(doc.Move());
        }
        finally
        {
            Console.Write(/*OWN003*/ doc.Value.Size > 9 ? "x" : "");
        }
    }

    void FallbackChecksThatItIsAlive()
    {
        using var doc = Open();
        try
        {
            Parse();
            Send(doc.Move());
        }
        catch (IOException) when (doc.IsAlive)
        {
            Show(doc);
        }
    }

    void MovedByAQuery()
    {
        using var doc = Open();
        Paths.Select(_ => /*OWN003*/ doc.Move()).ToList().DisposeAll();
    }

    class NestedMemberIsDisposed
    {
        class Request
        {
            public Unique<Doc> Body { get; } = Open();
        }

        class Context
        {
            public Request Request { get; } = new();
        }

        static void Handle(Context context)
        {
            Consume(context.Request.Body.Move());
            Show(/*OWN003*/ context.Request.Body);
        }

        void Run() => Handle(new Context());
    }

    Unique<Memory<byte>> BufferDoublesUntilItFits()
    {
        var buffer = OwnedMemory.Rent<byte>(2);
        while (buffer.Value.Length < 8)
        {
            var old = buffer;
            buffer = OwnedMemory.Rent<byte>(old.Value.Length * 2);
            old.Value.CopyTo(buffer.Value);
            old.Dispose();
        }

        return buffer;
    }

    void BuffersPingPong()
    {
        using var a = OwnedMemory.Rent<byte>(2);
        using var b = OwnedMemory.Rent<byte>(2);
        var source = a;
        var target = b;
        foreach (var path in Paths)
        {
            source.Value.CopyTo(target.Value);
            (source, target) = (target, source);
        }
    }

    void BuffersPingPongThroughATemporary()
    {
        using var a = OwnedMemory.Rent<byte>(2);
        using var b = OwnedMemory.Rent<byte>(2);
        Unique<Memory<byte>> source = a, target = b;
        foreach (var path in Paths)
        {
            source.Value.CopyTo(target.Value);
            var spare = source;
            source = target;
            target = spare;
        }
    }

    int LargestOfBorrows(Shared<Doc> a, Shared<Doc> b)
    {
        using var c = Load();
        var largest = new[] { a, b, c }.MaxBy(doc => doc.Value.Size)!;
        return largest.Value.Size;
    }

    int DistancesOfAWalk(Shared<Doc> root)
    {
        var distances = new Dictionary<Shared<Doc>, int> { [root] = 0 };
        var frontier = new PriorityQueue<Shared<Doc>, int>();
        frontier.Enqueue(root, 0);
        while (frontier.TryDequeue(out var node, out var cost))
        {
            distances[node] = cost + node.Value.Size;
        }

        return distances.Count;
    }

    class PathOfBorrowsGoesToAHelper
    {
        static string Describe(IEnumerable<Shared<Doc>> path) => string.Join(",", path.Select(doc => doc.Value.Size));
        string Run(Shared<Doc> root)
        {
            var path = new Stack<Shared<Doc>>();
            path.Push(root);
            return Describe(path);
        }
    }

    class TargetIsSetAnewEachRound
    {
        class Printer
        {
            public Doc? Target;
            Doc? _next;
            public void Aim(Doc doc) => _next = doc;
            public void Print() => (Target ?? _next)!.Print();
        }

        void Run()
        {
            var (a, b) = (new Printer(), new Printer());
            foreach (var path in Paths)
            {
                using var doc = Open(path);
                a.Target = doc.Value;
                a.Print();
                b.Aim(doc.Value);
                b.Print();
            }
        }
    }

    class CallbackIsUnsubscribed
    {
        class Bus
        {
            readonly List<Action> _handlers = new();
            public void Subscribe(Action handler) => _handlers.Add(handler);
            public void Unsubscribe(Action handler) => _handlers.Remove(handler);
        }

        readonly Bus _bus = new();
        void Run()
        {
            using var doc = Load();
            Action handler = () => Show(doc);
            _bus.Subscribe(handler);
            _bus.Unsubscribe(handler);
        }
    }

    class WorkWaitsAtAGate
    {
        async Task Run(Shared<Doc> doc)
        {
            var gate = new TaskCompletionSource();
            var mine = doc.Clone();
            var work = Task.Run(async () =>
            {
                await gate.Task;
                Consume(mine);
            });
            gate.SetResult();
            await work;
        }
    }

    class FieldIsFilledForOneCall : IDisposable
    {
        Shared<Doc>? _current;
        public void Process()
        {
            _current = Load();
            try
            {
                Show(_current);
            }
            finally
            {
                _current.Dispose();
            }
        }

        void Run()
        {
            Process();
            Process();
        }

        public void Dispose() => _current?.Dispose();
    }

    class FailedLoadIsForgotten : IDisposable
    {
        readonly Dictionary<string, Task<Shared<Doc>>> _loads = new();
        void Forget(string path) => _loads.Remove(path);
        void Run()
        {
            _loads.Add("a", Task.FromException<Shared<Doc>>(new IOException()));
            Forget("a");
        }

        public void Dispose()
        {
            foreach (var load in _loads.Values)
            {
                load.DisposeResult();
            }
        }
    }

    class ItemsAreDisposedByClose : IDisposable
    {
        readonly List<Unique<Doc>> _docs = new() { Open(), Open() };
        Unique<Doc> Run() => _docs[0].Move();
        void Close()
        {
            for (var i = 0; i < _docs.Count; i++)
            {
                using var doc = _docs[i];
            }
        }

        public void Dispose() => Close();
    }

    class PendingWorkIsDrainedByAHelper
    {
        readonly List<Task> _pending = new();
        async Task Run()
        {
            using var doc = Load();
            _pending.Add(ShowAsync(doc));
            await DrainAsync();
        }

        Task DrainAsync() => Task.WhenAll(_pending);
    }

    class ChildRegistersItself
    {
        sealed class Child : IDisposable
        {
            readonly Unique<Doc> _doc = Open();
            public Child(DisposeScope parent) => parent.Add(this);
            public void Dispose() => _doc.Dispose();
        }

        void Run()
        {
            using var parent = new DisposeScope();
            new Child(parent);
        }
    }

    void ServiceIsAdopted()
    {
        using var provider = new ServiceCollection().AddSingleton<Doc>().BuildServiceProvider();
        using var doc = Shared.Create(/*OWN005*/ provider.GetRequiredService<Doc>());
    }

    void ServiceIsShownByAHandleThatReleasesNothing()
    {
        using var provider = new ServiceCollection().AddSingleton<Doc>().BuildServiceProvider();
        using var doc = Shared.Create(provider.GetRequiredService<Doc>(), _ => { });
    }

    class FactoryOutlivesTheHandleThatItClones
    {
        static void Register(IServiceCollection services)
        {
            using var doc = Load();
            services.AddScoped(/*OWN003*/ _ => doc.Clone());
        }

        void Run()
        {
            var services = new ServiceCollection();
            Register(services);
            using var provider = services.BuildServiceProvider();
            provider.GetRequiredService<Shared<Doc>>();
        }
    }

    class FactoryIsUsedWhileItsHandleLives
    {
        static void Serve(IServiceCollection services)
        {
            using var doc = Load();
            services.AddScoped(_ => doc.Clone());
            using var provider = services.BuildServiceProvider();
            Show(provider.GetRequiredService<Shared<Doc>>());
        }

        void Run() => Serve(new ServiceCollection());
    }
}
