class Cases
{
    async Task ReadAndDropped(Pipe full)
    {
        var /*OWN004*/ doc = await full.Reader.ReadAsync();
        Show(doc);
    }

    void TryReadAndDropped(Pipe full)
    {
        while (full.Reader.TryRead(out var /*OWN004*/ doc))
        {
            Show(doc);
        }
    }

    async Task SomeItemsAreSkipped(Pipe full)
    {
        await foreach (var /*OWN004*/ doc in full.Reader.ReadAllAsync())
        {
            if (Check())
            {
                continue;
            }

            doc.Dispose();
        }
    }

    async Task EachItemIsDisposed(Pipe full)
    {
        await foreach (var doc in full.Reader.ReadAllAsync().ConfigureAwait(false))
        {
            using (doc)
            {
                await ShowAsync(doc);
            }
        }
    }

    async Task ReceivedAndDropped()
    {
        using var channel = new OwningChannel<Shared<Doc>>();
        await channel.SendAsync(Load());
        Show(/*OWN004*/ await channel.ReceiveAsync());
    }

    async Task SubscriptionIsDropped(Shared<Doc> doc)
    {
        using var broadcast = new Broadcast<Doc>();
        var /*OWN004*/ lane = broadcast.Subscribe(1);
        await broadcast.PublishAsync(doc);
        lane.Complete();
    }

    class OldestIsDropped : IDisposable
    {
        readonly Queue<Unique<Doc>> _recent = new();
        void Run()
        {
            _recent.Enqueue(Open());
            while (_recent.Count > 0)
            {
                /*OWN004*/ _recent.Dequeue();
            }
        }

        public void Dispose() => _recent.DisposeAll();
    }

    class PeekedThenDequeued : IDisposable
    {
        readonly Queue<Unique<Doc>> _recent = new();
        void Run()
        {
            _recent.Enqueue(Open());
            _recent.Peek().Dispose();
            _recent.Dequeue();
        }

        public void Dispose() => _recent.DisposeAll();
    }

    class RemovedAndDropped : IDisposable
    {
        readonly ConcurrentDictionary<int, Shared<Doc>> _docs = new() { [1] = Load() };
        bool Run() => _docs.TryRemove(1, out /*OWN004*/ _);
        public void Dispose() => _docs.Values.ToList().DisposeAll();
    }

    class ExchangedAndDropped : IDisposable
    {
        Shared<Doc> _doc = Load();
        void Run() => /*OWN004*/ Interlocked.Exchange(ref _doc, Load());
        public void Dispose() => _doc.Dispose();
    }

    async Task OpenedInATaskAndDropped()
    {
        var /*OWN004*/ doc = await Task.Run(() => Open());
        Show(doc);
    }

    async Task OpenedInATask()
    {
        using var doc = await Task.Run(() => Open());
        Show(doc);
    }

    void IteratorOfOwnersIsOnlyRead()
    {
        foreach (var /*OWN004*/ doc in OpenAll())
        {
            Show(doc);
        }
    }

    void IteratorOfOwnersIsDisposed()
    {
        foreach (var doc in OpenAll())
        {
            using (doc)
            {
                Show(doc);
            }
        }
    }

    void IteratorOnlyLends()
    {
        foreach (var doc in Each())
        {
            Show(doc);
        }

        static IEnumerable<Unique<Doc>> Each()
        {
            using var doc = Open();
            yield return doc;
        }
    }

    void DetachIsIgnored()
    {
        using var doc = Open();
        /*OWN004*/ doc.Detach();
    }

    void DetachedValueIsOnlyRead()
    {
        using var doc = Open();
        var /*OWN004*/ value = doc.Detach();
        value.Print();
    }

    void ServiceIsDisposed()
    {
        using var services = new ServiceCollection().AddSingleton(_ => Load()).BuildServiceProvider();
        using (var /*OWN008*/ doc = services.GetRequiredService<Shared<Doc>>())
        {
            Show(doc);
        }

        Show(services.GetRequiredService<Shared<Doc>>());
    }

    void ServiceIsCloned()
    {
        using var services = new ServiceCollection().AddSingleton(_ => Load()).BuildServiceProvider();
        using var doc = services.GetRequiredService<Shared<Doc>>().Clone();
    }

    void FactoryReturnsTheValue(Shared<Doc> doc)
    {
        using var services = new ServiceCollection().AddScoped(_ => /*OWN005*/ doc.Value).BuildServiceProvider();
        services.GetRequiredService<Doc>().Print();
    }

    void FactoryReturnsAClone(Shared<Doc> doc)
    {
        using var services = new ServiceCollection().AddScoped(_ => doc.Clone()).BuildServiceProvider();
        Show(services.GetRequiredService<Shared<Doc>>());
    }

    void MemoryCacheEntryIsDisposed()
    {
        using var cache = new MemoryCache(new MemoryCacheOptions());
        foreach (var path in Paths)
        {
            using var /*OWN008*/ doc = cache.GetOrCreate("a", _ => Load())!;
            Show(doc);
        }
    }

    class LookedUpAndDisposed : IDisposable
    {
        readonly Dictionary<int, Shared<Doc>> _docs = new() { [1] = Load() };
        void Run()
        {
            foreach (var path in Paths)
            {
                using var /*OWN008*/ doc = _docs[1];
                Show(doc);
            }
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class LookedUpAndRemoved : IDisposable
    {
        readonly Dictionary<int, Shared<Doc>> _docs = new() { [1] = Load() };
        void Run()
        {
            if (_docs.TryGetValue(1, out var doc))
            {
                _docs.Remove(1);
                doc.Dispose();
            }
        }

        public void Dispose() => _docs.DisposeAll();
    }

    void ListIsNeverEmptied()
    {
        var /*OWN004*/ docs = new List<Unique<Doc>>();
        foreach (var path in Paths)
        {
            docs.Add(Open(path));
        }

        docs.ForEach(Show);
    }

    int QueryIsNeverEmptied()
    {
        var /*OWN004*/ docs = Paths.Select(Open).ToList();
        return docs.Sum(doc => doc.Value.Size);
    }

    void ArrayIsNeverEmptied()
    {
        var /*OWN004*/ docs = new Unique<Doc>[2];
        for (var i = 0; i < 2; i++)
        {
            docs[i] = Open();
        }

        Show(docs[0]);
    }

    void ArrayIsEmptiedByIndex()
    {
        var docs = new Unique<Doc>[2];
        for (var i = 0; i < 2; i++)
        {
            docs[i] = Open();
        }

        for (var i = 0; i < 2; i++)
        {
            docs[i].Dispose();
        }
    }

    void StackIsDrained()
    {
        var docs = new Stack<Unique<Doc>>();
        docs.Push(Open());
        if (docs.Count == 0)
        {
            return;
        }

        while (docs.Count > 0)
        {
            docs.Pop().Dispose();
        }
    }

    void ListIsLeftByAnEarlyReturn()
    {
        var /*OWN004*/ docs = new List<Unique<Doc>> { Open() };
        if (Check())
        {
            return;
        }

        docs.DisposeAll();
    }

    void ListIsEmptiedByAScope()
    {
        using var scope = new DisposeScope();
        var docs = new List<Unique<Doc>>();
        scope.Defer(() => docs.DisposeAll());
        docs.Add(Open());
    }

    class HolderIsNeverEmptied
    {
        class Job
        {
            public Shared<Doc>? /*OWN009*/ Doc;
        }

        void Run()
        {
            var /*OWN004*/ job = new Job { Doc = Load() };
            Show(job.Doc);
        }
    }

    class HolderIsNeverDisposed
    {
        sealed class Session : IDisposable
        {
            readonly Unique<Doc> _doc = Open();
            public void Print() => Show(_doc);
            public void Dispose() => _doc.Dispose();
        }

        void Run()
        {
            var /*OWN004*/ session = new Session();
            session.Print();
        }
    }

    class HolderDisposesItself
    {
        sealed class Session : IDisposable
        {
            readonly Unique<Doc> _doc = Open();
            public void Close() => Dispose();
            public void Dispose() => _doc.Dispose();
        }

        void Run()
        {
            var session = new Session();
            session.Close();
        }
    }

    class ListIsCleared : IDisposable
    {
        readonly List<Unique<Doc>> _docs = new() { Open() };
        void Run() => /*OWN004*/ _docs.Clear();
        public void Dispose() => _docs.DisposeAll();
    }

    class ListIsDisposedAndCleared : IDisposable
    {
        readonly List<Unique<Doc>> _docs = new() { Open() };
        void Run()
        {
            var old = _docs.ToArray();
            _docs.Clear();
            Array.ForEach(old, doc => doc.Dispose());
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class ItemsAreRemoved : IDisposable
    {
        readonly List<Unique<Doc>> _docs = new() { Open() };
        void Run() => /*OWN004*/ _docs.RemoveAll(doc => doc.Value.Size > 1);
        public void Dispose() => _docs.DisposeAll();
    }

    class KeyIsRemoved : IDisposable
    {
        readonly Dictionary<int, Shared<Doc>> _docs = new() { [1] = Load() };
        bool Run() => /*OWN004*/ _docs.Remove(1);
        public void Dispose() => _docs.DisposeAll();
    }

    class ItemIsReplaced : IDisposable
    {
        readonly Dictionary<int, Shared<Doc>> _docs = new() { [1] = Load() };
        void Run(Shared<Doc> doc) => /*OWN004*/ _docs[1] = doc.Clone();
        public void Dispose() => _docs.DisposeAll();
    }

    class ItemIsDisposedAndReplaced : IDisposable
    {
        readonly Dictionary<int, Shared<Doc>> _docs = new() { [1] = Load() };
        void Run()
        {
            _docs.GetValueOrDefault(1)?.Dispose();
            _docs[1] = Load();
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class ItemHasANewKey : IDisposable
    {
        readonly Dictionary<int, Shared<Doc>> _docs = new();
        int _next;
        void Run() => _docs[_next++] = Load();
        public void Dispose() => _docs.DisposeAll();
    }

    class MethodOverwritesAField : IDisposable
    {
        Shared<Doc>? _doc;
        public async Task SelectAsync() => /*OWN004*/ _doc = await LoadAsync();
        async Task Run()
        {
            await SelectAsync();
            await SelectAsync();
        }

        public void Dispose() => _doc?.Dispose();
    }

    class SetterOverwritesAField : IDisposable
    {
        Shared<Doc>? _doc;
        public Shared<Doc>? Doc
        {
            get => _doc;
            set => /*OWN004*/ _doc = value?.Clone();
        }

        void Run(Shared<Doc> doc)
        {
            Doc = doc;
            Doc = null;
        }

        public void Dispose() => _doc?.Dispose();
    }

    class FieldIsFilledOnce : IDisposable
    {
        Shared<Doc>? _doc;
        public void Prepare()
        {
            if (_doc is null)
            {
                _doc = Load();
            }
        }

        void Run()
        {
            Prepare();
            Prepare();
        }

        public void Dispose() => _doc?.Dispose();
    }

    List<Unique<Doc>> FilterDropsNewOwners() =>
        Paths.Select(path => Open(path))./*OWN004*/Where(doc => doc.Value.Size > 1).ToList();

    List<Unique<Doc>> FilterComesFirst() => Paths.Where(path => path != "b").Select(Open).ToList();

    List<Shared<Doc>?> FilterOnlyDropsNulls() => Paths.Select(_ => Find()).Where(doc => doc != null).ToList();

    Unique<Doc> FirstMatchDropsTheOthers() =>
        OpenAll()./*OWN004*/First(doc => doc.Value.Size > 0 && Check() || Undisposed > 2);

    Unique<Doc> FirstOpensOnlyOne() => OpenAll().First();

    Unique<Doc> SortingOpensAll() => OpenAll().OrderBy(doc => doc.Value.Size)./*OWN004*/First();

    List<int> OnlySizesAreKept() => OpenAll()./*OWN004*/Select(doc => doc.Value.Size).ToList();

    Action CapturedAndNeverDisposed(Shared<Doc> doc)
    {
        var /*OWN004*/ mine = doc.Clone();
        return () => Show(mine);
    }

    Task CapturedByATaskAndNeverDisposed()
    {
        var /*OWN004*/ doc = Open();
        return Task.Run(() => doc.Value.Print());
    }

    class ListIsReplaced : IDisposable
    {
        List<Unique<Doc>> _batch = new() { Open() };
        public void Flush()
        {
            _batch.ForEach(Show);
            /*OWN004*/ _batch = new();
        }

        void Run() => Flush();
        public void Dispose() => _batch.DisposeAll();
    }

    class ListIsSwappedAndDisposed : IDisposable
    {
        List<Unique<Doc>> _batch = new() { Open() };
        void Run()
        {
            var full = _batch;
            _batch = new();
            full.DisposeAll();
        }

        public void Dispose() => _batch.DisposeAll();
    }

    class CacheEvictsByRemoving : IDisposable
    {
        readonly Dictionary<int, Shared<Doc>> _docs = new() { [1] = Load() };
        Shared<Doc> Run()
        {
            if (!_docs.TryGetValue(2, out var doc))
            {
                /*OWN004*/ _docs.Remove(1);
                doc = Load();
                _docs[2] = doc;
            }

            return doc.Clone();
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class RingOverwritesASlot : IDisposable
    {
        readonly Unique<Doc>?[] _ring = { Open() };
        int _next;
        void Run() => /*OWN004*/ _ring[_next++ % _ring.Length] = Open();
        public void Dispose() => _ring[0]?.Dispose();
    }

    class HolderIsRemoved : IDisposable
    {
        sealed class Session : IDisposable
        {
            readonly Unique<Doc> _doc = Open();
            public void Dispose() => _doc.Dispose();
        }

        readonly Dictionary<int, Session> _sessions = new() { [1] = new Session() };
        void Run() => /*OWN004*/ _sessions.Remove(1);
        public void Dispose() => _sessions.DisposeAll();
    }

    class VolatileWriteOverwrites : IDisposable
    {
        Shared<Doc> _doc = Load();
        void Run() => Volatile.Write(ref /*OWN004*/ _doc, Load());
        public void Dispose() => _doc.Dispose();
    }

    class PropertyIsDisposed
    {
        sealed class Editor : IDisposable
        {
            public Shared<Doc> Current { get; } = Load();
            public void Dispose() => Current.Dispose();
        }

        void Run()
        {
            using var editor = new Editor();
            using (/*OWN008*/ editor.Current)
            {
                Console.Write("");
            }

            Show(editor.Current);
        }
    }

    class MessageIsOnlyRead
    {
        record Job(int Id, Shared<Doc> Doc);
        async Task Run()
        {
            var jobs = Channel.CreateUnbounded<Job>();
            jobs.Writer.TryWrite(new Job(1, Load()));
            jobs.Writer.Complete();
            await foreach (var /*OWN004*/ job in jobs.Reader.ReadAllAsync())
            {
                Show(job.Doc);
            }
        }
    }

    class BuiltListIsOnlyRead
    {
        static List<Unique<Doc>> OpenPages()
        {
            var pages = new List<Unique<Doc>>();
            pages.Add(Open());
            return pages;
        }

        static void Print(IReadOnlyList<Unique<Doc>> pages)
        {
            foreach (var page in pages)
            {
                page.Value.Print();
            }
        }

        void Run()
        {
            var /*OWN004*/ pages = OpenPages();
            Print(pages);
        }
    }

    int DictionaryIsNeverEmptied()
    {
        var /*OWN004*/ docs = Paths.ToDictionary(path => path, path => Load(path));
        return docs["a"].Value.Size;
    }

    List<Unique<Doc>> LocalListDropsSome()
    {
        var docs = Paths.Select(Open).ToList();
        /*OWN004*/ docs.RemoveAll(doc => doc.Value.Size > 1);
        return docs;
    }

    void HalfOfATupleIsLeft()
    {
        var /*OWN004*/ pair = OpenPair();
        pair.Left.Dispose();
        Show(pair.Right);
    }

    void WhereDropsWhatALetMade() =>
        (/*OWN004*/ from path in Paths let doc = Load(path) where doc.Value.Size > 1 select doc).ToList().DisposeAll();

    void WhereComesBeforeTheLet() =>
        (from path in Paths where Check() let doc = Load(path) select doc).ToList().DisposeAll();

    void WhereDropsOnlyNulls() =>
        (from path in Paths let doc = Find() where doc != null select doc).ToList().DisposeAll();

    void ItemOfALocalListIsOverwritten()
    {
        var docs = new List<Shared<Doc>> { Load() };
        /*OWN004*/ docs[0] = Load();
        docs.DisposeAll();
    }

    void ItemOfALocalListIsDisposedFirst()
    {
        var docs = new List<Shared<Doc>> { Load() };
        docs[0].Dispose();
        docs[0] = Load();
        docs.DisposeAll();
    }

    void ItemOfALocalListHasAnotherName()
    {
        var first = Load();
        var docs = new List<Shared<Doc>> { first };
        first.Dispose();
        docs[0] = Load();
        docs.DisposeAll();
    }

    void KeyOfALocalDictionaryIsWrittenTwice()
    {
        var docs = new Dictionary<string, Shared<Doc>>();
        docs["a"] = Load();
        docs["b"] = Load();
        /*OWN004*/ docs["a"] = Load();
        docs.DisposeAll();
    }

    void SlotOfALocalArrayIsFilledOnEitherBranch()
    {
        var docs = new Shared<Doc>[1];
        if (Check())
        {
            docs[0] = Load();
        }
        else
        {
            docs[0] = Load("b");
        }

        docs.DisposeAll();
    }

    void UpdateOfALocalDictionaryIgnoresTheOldItem()
    {
        var docs = new ConcurrentDictionary<string, Shared<Doc>> { ["a"] = Load() };
        /*OWN004*/ docs.AddOrUpdate("a", _ => Load(), (_, old) => Load());
        docs.DisposeAll();
    }

    void FilterOfAnonymousObjects() =>
        Paths.Select(path => new { path, Doc = Load(path) })./*OWN004*/ Where(each => each.Doc.Value.Size > 1)
            .Select(each => each.Doc).ToList().DisposeAll();

    void AnonymousObjectsAreEmptied()
    {
        var all = Paths.Select(path => new { path, Doc = Load(path) }).ToList();
        all.ForEach(each => Show(each.Doc));
        foreach (var each in all)
        {
            each.Doc.Dispose();
        }
    }

    int CallbackFillsALocalThatIsNeverEmptied()
    {
        var /*OWN004*/ docs = new ConcurrentBag<Shared<Doc>>();
        Array.ForEach(Paths, path => docs.Add(Load(path)));
        return docs.Count;
    }

    void CallbackFillsALocalThatIsEmptied()
    {
        var docs = new ConcurrentBag<Shared<Doc>>();
        Array.ForEach(Paths, path => docs.Add(Load(path)));
        docs.DisposeAll();
    }

    void PatternDropsWhatItDoesNotMatch()
    {
        if (/*OWN004*/ Find() is { Value.Size: > 1 } doc)
        {
            doc.Dispose();
        }
    }

    class NewOwnersGoToParamsThatAreOnlyRead
    {
        static void ShowAll(params Shared<Doc>[] docs)
        {
            foreach (var doc in docs)
            {
                doc.Value.Print();
            }
        }

        void Run()
        {
            using var first = Load();
            ShowAll(first, /*OWN004*/ Load());
        }
    }

    void PatternFailsOnlyForNull()
    {
        if (Find() is { Value: not null } doc)
        {
            doc.Dispose();
        }
    }

    int DetachedValueIsOnlyAsked()
    {
        using var doc = Open();
        return /*OWN004*/ doc.Detach().Size;
    }
}
