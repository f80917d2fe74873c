class Cases
{
    class HelperLendsItsField : IDisposable
    {
        Shared<Doc>? _doc;
        Shared<Doc> Connected() => _doc ??= Load();
        void Run() => Show(Connected());
        public void Dispose() => _doc?.Dispose();
    }

    class HelperLendsItsFieldLater : IDisposable
    {
        Shared<Doc>? _doc;
        async Task<Shared<Doc>> ConnectedAsync() => _doc ??= await LoadAsync();
        async Task Run() => Show(await ConnectedAsync());
        public void Dispose() => _doc?.Dispose();
    }

    class HelperDisposesTheCloneThatItIsGiven
    {
        async Task UploadAsync(Shared<Doc> doc)
        {
            using (doc)
            {
                await doc.Value.SaveAsync();
            }
        }

        void Run(Shared<Doc> doc) => _ = UploadAsync(doc.Clone());
    }

    class HelperDisposesABorrow
    {
        static void Finish(Shared<Doc> doc) => doc.Dispose();
        void Run()
        {
            using var doc = Load();
            Finish(doc);
            Show(/*OWN003*/ doc);
        }
    }

    class HelperDisposesOnlySometimes
    {
        static void Finish(Shared<Doc> doc)
        {
            if (Check())
            {
                /*OWN008*/ doc.Dispose();
            }
        }

        void Run() => Finish(/*OWN004*/ Load());
    }

    class HelperCallsItself
    {
        static void Retry(Shared<Doc> doc, int times)
        {
            if (times == 0)
            {
                doc.Dispose();
                return;
            }

            Retry(doc, times - 1);
        }

        void Run() => Retry(Load(), 2);
    }

    Task CloneIsMovedIntoALocalFunction(Shared<Doc> doc)
    {
        var mine = doc.Clone();
        return SaveAsync();

        async Task SaveAsync()
        {
            using (mine)
            {
                await mine.Value.SaveAsync();
            }
        }
    }

    class BuilderAlsoAssigns : IDisposable
    {
        Shared<Doc>? _doc;
        Shared<Doc> Build() => _doc = Load();
        void Run() => Show(_doc ??= Build());
        public void Dispose() => _doc?.Dispose();
    }

    class DisposeGoesThroughTheProperty : IDisposable
    {
        readonly Shared<Doc> _doc = Load();
        public Shared<Doc> Doc => _doc;
        void Run() => Show(Doc);
        public void Dispose() => Doc.Dispose();
    }

    class PrivateMethodOverwrites : IDisposable
    {
        Shared<Doc> _doc = Load();
        void Reconnect() => /*OWN004*/ _doc = Load();
        void Run() => Reconnect();
        public void Dispose() => _doc.Dispose();
    }

    class OverwritesUnderAnyName : IDisposable
    {
        Shared<Doc>? _doc;
        public void Execute() => /*OWN004*/ _doc = Load();
        static void Run()
        {
            using var subject = new OverwritesUnderAnyName();
            subject.Execute();
            subject.Execute();
        }

        public void Dispose() => _doc?.Dispose();
    }

    class ComputedPropertyGuards : IDisposable
    {
        Shared<Doc>? _doc;
        bool IsOpen => _doc is not null;
        void Run() => Fill();
        public void Fill()
        {
            if (!IsOpen)
            {
                _doc = Load();
            }
        }

        public void Dispose() => _doc?.Dispose();
    }

    class CopyOfTheFieldGuards : IDisposable
    {
        Shared<Doc>? _doc;
        void Run()
        {
            var doc = _doc;
            if (doc is null)
            {
                _doc = Load();
            }
        }

        public void Dispose() => _doc?.Dispose();
    }

    class FactoryNamesItsResult
    {
        class Importer : IDisposable
        {
            readonly Shared<Doc> _doc = Load();
            public void Import() => Show(_doc);
            public void Dispose() => _doc.Dispose();
        }

        static Importer Make()
        {
            var made = new Importer();
            return made;
        }

        void Run()
        {
            var /*OWN004*/ importer = Make();
            importer.Import();
        }
    }

    class WrapperHasAnUnrelatedFlag
    {
        class Reader : IDisposable
        {
            readonly Doc _doc;
            readonly bool _isVerbose;
            public Reader(Doc doc, bool isVerbose) => (_doc, _isVerbose) = (doc, isVerbose);
            public void Dispose() => _doc.Dispose();
        }

        void Run(Shared<Doc> doc)
        {
            using var reader = /*OWN005*/ new Reader(doc.Value, true);
        }
    }

    class WrapperIsToldToKeep
    {
        class Reader : IDisposable
        {
            readonly Doc _doc;
            readonly bool _keeps;
            public Reader(Doc doc, bool keeps) => (_doc, _keeps) = (doc, keeps);
            public void Dispose()
            {
                if (!_keeps)
                {
                    _doc.Dispose();
                }
            }
        }

        void Run(Shared<Doc> doc)
        {
            using var reader = new Reader(doc.Value, true);
        }
    }

    void LastRoundUnderAnyName()
    {
        var doc = Load();
        for (var i = 0; i < 3; i++)
        {
            var isFinal = i == 2;
            Consume(isFinal ? doc : doc.Clone());
        }
    }

    class OverrideOnlyReplaces
    {
        abstract class Consumer
        {
            public abstract void Receive(Shared<Doc> doc);
        }

        class Viewer : Consumer
        {
            Shared<Doc>? /*OWN009*/ _last;
            public override void Receive(Shared<Doc> doc)
            {
                _last?.Dispose();
                _last = doc.Clone();
            }
        }

        void Run(Shared<Doc> doc) => new Viewer().Receive(doc);
    }

    class HelperFillsAListThatIsNeverEmptied
    {
        static void Fill(List<Shared<Doc>> docs) => docs.Add(Load());
        void Run()
        {
            var /*OWN004*/ docs = new List<Shared<Doc>>();
            Fill(docs);
        }
    }

    class HelperListsABorrow
    {
        static void Visit(Stack<Shared<Doc>> path, Shared<Doc> doc) => path.Push(doc);
        void Run(Shared<Doc> doc)
        {
            var path = new Stack<Shared<Doc>>();
            Visit(path, doc);
            Show(path.Pop());
        }
    }

    class HelperAdoptsWhatAUsingDisposes
    {
        static Shared<Doc> Share(Doc doc) => Shared.Create(doc);
        void Run()
        {
            using var /*OWN005*/ doc = new Doc();
            using var shared = Share(doc);
        }
    }

    void KnownLambdaDisposes()
    {
        Action<Shared<Doc>> end = doc => doc.Dispose();
        end(Load());
    }

    class ScopeIsKeptWithoutAMove : IDisposable
    {
        readonly DisposeScope _resources;
        public ScopeIsKeptWithoutAMove()
        {
            using var scope = new DisposeScope();
            _resources = /*OWN002*/ scope;
        }

        void Run() => Show(_resources.Add(Load()));
        public void Dispose() => _resources.Dispose();
    }

    Shared<Doc> LoanOfAScopeIsReturned()
    {
        using var scope = new DisposeScope();
        return /*OWN002*/ scope.Add(Load());
    }

    Shared<Doc> ItemIsMovedOutOfALocalScope()
    {
        using var scope = new DisposeScope();
        var kept = scope.Add(Load());
        Parse();
        return kept.Move();
    }

    int IdOfATaskIsNoWait()
    {
        using var doc = Load();
        var shown = /*OWN003*/ ShowAsync(doc);
        return shown.Id;
    }

    class TakenOnlyOnTrue : IDisposable
    {
        readonly List<Shared<Doc>> _docs = new();

        bool TryPlace(Shared<Doc> doc)
        {
            if (Check()) return false;
            _docs.Add(doc);
            return true;
        }

        bool TryPlaceAgain(Shared<Doc> doc) => TryPlace(doc);

        void Run()
        {
            var first = Load();
            if (!TryPlace(first)) first.Dispose();
            var second = Load();
            var isPlaced = TryPlaceAgain(second);
            if (!isPlaced) second.Dispose();
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class RefusalOfAHelperIsIgnored : IDisposable
    {
        readonly List<Shared<Doc>> _docs = new();

        bool TryPlace(Shared<Doc> doc)
        {
            if (Check()) return false;
            _docs.Add(doc);
            return true;
        }

        void Run()
        {
            var /*OWN004*/ doc = Load();
            TryPlace(doc);
            TryPlace(/*OWN004*/ Load());
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class DisposedOnlyOnFalse
    {
        static bool Admit(Shared<Doc> doc)
        {
            if (Check()) return true;
            doc.Dispose();
            return false;
        }

        void Run()
        {
            var doc = Load();
            var value = doc.Value;
            if (!Admit(doc)) return;
            value.Read();
            doc.Dispose();
        }
    }

    class UsedAfterAHelperRejectedIt
    {
        static bool Admit(Shared<Doc> doc)
        {
            if (Check()) return true;
            doc.Dispose();
            return false;
        }

        void Run()
        {
            using var doc = Load();
            if (!Admit(doc)) Show(/*OWN003*/ doc);
        }
    }

    class LoanIsPutInAUsing : IDisposable
    {
        Unique<Doc>? _doc;
        Unique<Doc> Opened() => _doc ??= Open();

        void Run()
        {
            using (var /*OWN008*/ doc = Opened()) Show(doc);
            Show(Opened());
        }

        public void Dispose() => _doc?.Dispose();
    }

    class LoanIsClonedIntoAUsing : IDisposable
    {
        readonly List<Shared<Doc>> _docs = new() { Load() };
        Shared<Doc>? First() => _docs.FirstOrDefault();

        void Run()
        {
            using var doc = First()?.Clone();
            Show(doc!);
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class HelperFillsTwoFieldsTogether : IDisposable
    {
        Shared<Doc>? _doc;
        int[]? _sizes;
        public int Count => Measure().Length;

        int[] Measure()
        {
            if (_sizes != null) return _sizes;
            _doc = Load();
            return _sizes = new int[1];
        }

        int Run() => Count + Count;

        public void Dispose() => _doc?.Dispose();
    }

    class HelperGathersWorkInsideAUsing
    {
        static void Gather(List<Task> tasks, Shared<Doc> doc) => tasks.Add(ShowAsync(doc));

        async Task Run()
        {
            var tasks = new List<Task>();
            using var doc = Load();
            Gather(tasks, doc);
            Gather(tasks, doc);
            await Task.WhenAll(tasks);
        }
    }

    class HelperSearchesItsList : IDisposable
    {
        readonly List<Shared<Doc>> _docs = new() { Load() };

        Shared<Doc>? Large()
        {
            foreach (var doc in _docs)
            {
                if (doc.Value.Size > 1) return doc;
            }

            return null;
        }

        void Run() => Large()?.Value.Print();

        public void Dispose() => _docs.DisposeAll();
    }

    class SearchReturnsTheItemItself : IDisposable
    {
        readonly List<Shared<Doc>> _docs = new() { Load() };

        public Shared<Doc>? Large()
        {
            foreach (var doc in _docs)
            {
                if (doc.Value.Size > 1) return /*OWN002*/ doc;
            }

            return null;
        }

        void Run()
        {
            Large()?.Dispose();
            Large()?.Dispose();
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class HitReturnsTheEntryItself : IDisposable
    {
        readonly Dictionary<int, Shared<Doc>> _docs = new();

        public Shared<Doc> Get()
        {
            if (_docs.TryGetValue(1, out var hit)) return /*OWN002*/ hit;
            var doc = Load();
            _docs[1] = doc.Clone();
            return doc;
        }

        void Run()
        {
            for (var i = 0; i < 3; i++)
            {
                using var doc = Get();
                Show(doc);
            }
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class ReplacedEntryIsReturned : IDisposable
    {
        readonly Dictionary<int, Shared<Doc>> _docs = new() { [1] = Load() };

        public Shared<Doc>? Swap()
        {
            _docs.TryGetValue(1, out var old);
            _docs[1] = Load();
            return old;
        }

        void Run() => Swap()?.Dispose();

        public void Dispose() => _docs.DisposeAll();
    }

    class HelperLendsATupleOrAsksItself : IDisposable
    {
        readonly Shared<Doc> _doc = Load();
        (Shared<Doc> Doc, int Size) State() => (_doc, 1);
        Shared<Doc> Nearest(int steps) => steps == 0 ? _doc : Nearest(steps - 1);

        void Run()
        {
            var (doc, _) = State();
            Show(doc);
            Show(Nearest(2));
        }

        public void Dispose() => _doc.Dispose();
    }

    class ConstructorFillsTwiceThroughAHelper : IDisposable
    {
        Shared<Doc>? _doc;

        public ConstructorFillsTwiceThroughAHelper()
        {
            Fill();
            /*OWN004*/ Fill();
        }

        void Fill() => _doc = Load();
        void Run() => Show(_doc!);
        public void Dispose() => _doc?.Dispose();
    }

    class ValueIsKeptOverARenewal : IDisposable
    {
        Shared<Doc> _doc = Load();

        void Renew()
        {
            _doc.Dispose();
            _doc = Load();
        }

        void Run()
        {
            var value = _doc.Value;
            Renew();
            /*OWN007*/ value.Read();
        }

        public void Dispose() => _doc.Dispose();
    }

    class HelperDisposesAnyDisposable
    {
        static void Free(IDisposable resource) => resource.Dispose();

        void Run()
        {
            var doc = Load();
            Free(doc);
            Show(/*OWN003*/ doc);
        }
    }

    class AwaitedFactoryIsDropped
    {
        sealed class Job : IDisposable
        {
            readonly Unique<Doc> _doc = Open();
            public int Size => _doc.Value.Size;
            public void Dispose() => _doc.Dispose();
        }

        static async Task<Job> MakeAsync()
        {
            await Task.Yield();
            return new Job();
        }

        async Task<int> Run()
        {
            var /*OWN004*/ job = await MakeAsync();
            return job.Size;
        }
    }
}
