class Cases
{
    class RecordIsCopied
    {
        sealed record Page(Shared<Doc> Doc, int Number) : IDisposable
        {
            public void Dispose() => Doc.Dispose();
        }

        void Run()
        {
            using var first = new Page(Load(), 1);
            using (var second = /*OWN002*/ first with { Number = 2 })
            {
                Show(second.Doc);
            }

            Show(first.Doc);
        }
    }

    class RecordIsCopiedWithAClone
    {
        sealed record Page(Shared<Doc> Doc, int Number) : IDisposable
        {
            public void Dispose() => Doc.Dispose();
        }

        void Run()
        {
            using var first = new Page(Load(), 1);
            using var second = first with { Doc = first.Doc.Clone() };
        }
    }

    class RecordReplacesItself
    {
        sealed record Page(Shared<Doc> Doc, int Number) : IDisposable
        {
            public void Dispose() => Doc.Dispose();
        }

        Page Run()
        {
            var page = new Page(Load(), 1);
            page = page with { Number = 2 };
            return page;
        }
    }

    class StructIsCopied
    {
        struct Slot : IDisposable
        {
            public Unique<Doc> Doc;
            public void Dispose() => Doc.Dispose();
        }

        void Run()
        {
            var first = new Slot { Doc = Open() };
            var second = /*OWN014*/ first;
            second.Dispose();
            Show(first.Doc);
            first.Dispose();
        }
    }

    class StructCopyIsOnlyRead
    {
        struct Slot : IDisposable
        {
            public Unique<Doc> Doc;
            public void Dispose() => Doc.Dispose();
        }

        void Run()
        {
            using var first = new Slot { Doc = Open() };
            var second = first;
            Show(second.Doc);
        }
    }

    class ListIsCopiedForTheCaller : IDisposable
    {
        readonly List<Shared<Doc>> _docs = new() { Load() };
        List<Shared<Doc>> Snapshot() => /*OWN002*/ _docs.ToList();
        void Run()
        {
            Snapshot().DisposeAll();
            _docs.ForEach(Show);
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class ListIsClonedForTheCaller : IDisposable
    {
        readonly List<Shared<Doc>> _docs = new() { Load() };
        List<Shared<Doc>> Run() => _docs.Select(doc => doc.Clone()).ToList();
        public void Dispose() => _docs.DisposeAll();
    }

    class ListIsCopiedToBeRead : IDisposable
    {
        readonly List<Shared<Doc>> _docs = new() { Load() };
        void Run()
        {
            foreach (var doc in _docs.ToArray())
            {
                Show(doc);
            }
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class RecordCarriesAUsing
    {
        record Job(Shared<Doc> Doc) : IUsable
        {
            public void Use() => Show(Doc);
        }

        Job Run()
        {
            using var doc = Load();
            return new Job(/*OWN002*/ doc);
        }
    }

    void MovedInATryAndUsedInTheCatch()
    {
        using var doc = Open();
        try
        {
            Send(doc.Move());
        }
        catch (IOException)
        {
            Show(/*OWN003*/ doc);
        }
    }

    void MovedAgainByTheRetry()
    {
        using var doc = Open();
        for (var attempt = 0; attempt < 2; attempt++)
        {
            try
            {
                Send(/*OWN003*/ doc.Move());
                return;
            }
            catch (IOException)
            {
                Console.Write("");
            }
        }
    }

    void GivenAgainByTheRetry()
    {
        var doc = Open();
        try
        {
            Send(doc);
        }
        catch (IOException)
        {
            Send(/*OWN014*/ doc);
        }
    }

    void OpenedAgainByTheRetry()
    {
        for (var attempt = 0; attempt < 2; attempt++)
        {
            try
            {
                Send(Open());
                return;
            }
            catch (IOException)
            {
                Console.Write("");
            }
        }
    }

    void UsedInTheCatchBeforeTheMove()
    {
        using var doc = Open();
        try
        {
            Parse();
        }
        catch (IOException)
        {
            Show(doc);
            return;
        }

        Consume(doc.Move());
    }

    void MovedByALocalFunction()
    {
        using var doc = Open();
        void Flush() => Consume(doc.Move());
        Flush();
        Show(/*OWN003*/ doc);
    }

    void MovedByALambda()
    {
        using var doc = Open();
        Action flush = () => Consume(doc.Move());
        flush();
        Show(/*OWN003*/ doc);
    }

    void MovedByALambdaAtTheEnd()
    {
        using var doc = Open();
        Action flush = () => Consume(doc.Move());
        Show(doc);
        flush();
    }

    async Task MovedByAnAwaitedTask()
    {
        using var doc = Open();
        await Task.Run(() => Consume(doc.Move()));
        Show(/*OWN003*/ doc);
    }

    void MovedForEachItem()
    {
        using var doc = Open();
        Array.ForEach(Paths, _ => Consume(/*OWN003*/ doc.Move()));
    }

    void MovedByEachAttempt()
    {
        using var doc = Open();
        Retry(() => Send(/*OWN003*/ doc.Move()));
        static void Retry(Action act)
        {
            for (var i = 0; i < 2; i++)
            {
                try
                {
                    act();
                    return;
                }
                catch (IOException)
                {
                }
            }
        }
    }

    void TupleElementIsMoved()
    {
        var pair = OpenPair();
        Consume(pair.Left.Move());
        pair.Right.Dispose();
        Show(/*OWN003*/ pair.Left);
    }

    void TupleElementIsGivenAway()
    {
        var pair = OpenPair();
        Consume(pair.Left);
        Consume(pair.Right);
        /*OWN003*/ pair.Right.Value.Print();
    }

    void TupleElementsAreTakenInTurn()
    {
        var pair = OpenPair();
        Consume(pair.Left.Move());
        Show(pair.Right);
        pair.Right.Dispose();
    }

    class MemberIsMoved
    {
        class Job
        {
            public Unique<Doc> Doc = Open();
        }

        void Run()
        {
            var job = new Job();
            Consume(job.Doc.Move());
            Show(/*OWN003*/ job.Doc);
        }
    }

    class MemberIsMovedAndRefilled
    {
        class Job
        {
            public Unique<Doc> Doc = Open();
            public void Refill() => Doc = Open();
        }

        void Run()
        {
            var job = new Job();
            Consume(job.Doc.Move());
            job.Refill();
            Show(job.Doc);
            job.Doc.Dispose();
        }
    }

    void SnapshotIsReadAfterTheOriginalEnds()
    {
        var docs = new List<Shared<Doc>> { Load() };
        var snapshot = /*OWN002*/ docs.ToArray();
        docs.DisposeAll();
        Show(snapshot[0]);
    }

    class StructCopyIsReadAfterTheOriginalEnds
    {
        record struct Slot(Shared<Doc> Doc);
        void Run()
        {
            var first = new Slot(Load());
            var second = /*OWN002*/ first;
            first.Doc.Dispose();
            Show(second.Doc);
        }
    }

    void SometimesMovedByALocalFunction()
    {
        using var doc = Open();
        Flush();
        Show(/*OWN003*/ doc);
        void Flush()
        {
            if (Check())
            {
                Consume(doc.Move());
            }
        }
    }

    async Task MovedByATaskThatIsAwaitedLater()
    {
        using var doc = Open();
        var sending = Task.Run(() => Consume(doc.Move()));
        await sending;
        Show(/*OWN003*/ doc);
    }

    class QueuedAndThenDisposed : IDisposable
    {
        readonly Queue<Shared<Doc>> _queue = new();
        void Post()
        {
            var doc = Load();
            _queue.Enqueue(/*OWN002*/ doc);
            doc.Dispose();
        }

        void Run()
        {
            Post();
            Show(_queue.Peek());
        }

        public void Dispose() => _queue.DisposeAll();
    }

    class ReturnedPastAFinallyThatDisposes
    {
        static Unique<Doc> OpenChecked()
        {
            var doc = Open();
            try
            {
                Parse();
                return /*OWN014*/ doc;
            }
            finally
            {
                doc.Dispose();
            }
        }

        void Run()
        {
            using var doc = OpenChecked();
            Show(doc);
        }
    }

    class DisposedOnlyIfItWasNotQueued : IDisposable
    {
        readonly Queue<Shared<Doc>> _queue = new();
        void Run()
        {
            var doc = Load();
            if (Check())
            {
                _queue.Enqueue(doc);
                return;
            }

            doc.Dispose();
        }

        public void Dispose() => _queue.DisposeAll();
    }

    class ListedOnlyWhileItRuns
    {
        readonly List<Shared<Doc>> _running = new();
        async Task Run()
        {
            var doc = Load();
            _running.Add(doc);
            try
            {
                await doc.Value.SaveAsync();
            }
            finally
            {
                doc.Dispose();
                _running.Remove(doc);
            }
        }
    }

    class InAFieldOnlyWhileItRuns : IDisposable
    {
        Shared<Doc>? _current;
        void Run()
        {
            var doc = Load();
            _current?.Dispose();
            _current = doc;
            Show(doc);
            doc.Dispose();
            _current = null;
        }

        public void Dispose() => _current?.Dispose();
    }

    class ObjectIsQueuedFromItsUsing : IDisposable
    {
        sealed class Order : IDisposable
        {
            public readonly Shared<Doc> Doc = Load();
            public void Dispose() => Doc.Dispose();
        }

        readonly Queue<Order> _queue = new();
        void Post()
        {
            using var order = new Order();
            _queue.Enqueue(/*OWN002*/ order);
        }

        void Run()
        {
            Post();
            Show(_queue.Peek().Doc);
        }

        public void Dispose() => _queue.DisposeAll();
    }
}
