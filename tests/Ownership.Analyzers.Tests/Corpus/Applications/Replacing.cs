class Cases
{
    class EntryIsStoredByAChainedAssignment : IDisposable
    {
        class Entry { public Shared<Doc> Doc; }
        readonly Dictionary<string, Entry> _entries = new();
        void Run()
        {
            if (!_entries.TryGetValue("a", out var entry))
            {
                _entries["a"] = entry = new Entry { Doc = Load() };
            }

            Show(entry.Doc);
        }

        public void Dispose()
        {
            foreach (var entry in _entries.Values)
            {
                entry.Doc.Dispose();
            }
        }
    }

    class ListIsStoredByAChainedAssignment : IDisposable
    {
        readonly Dictionary<string, List<Shared<Doc>>> _groups = new();
        void Run()
        {
            List<Shared<Doc>> group;
            _groups.Add("a", group = new List<Shared<Doc>>());
            group.Add(Load());
        }

        public void Dispose()
        {
            foreach (var group in _groups.Values)
            {
                group.DisposeAll();
            }
        }
    }

    class FieldIsReplacedByAPartOfItself : IDisposable
    {
        List<Shared<Doc>> _docs = new() { Load() };
        void Run() => _docs = /*OWN004*/ _docs.Where(doc => doc.Value.Size > 1).ToList();
        public void Dispose() => _docs.DisposeAll();
    }

    class FieldIsReplacedByItsLiveItems : IDisposable
    {
        List<Shared<Doc>> _docs = new() { Load() };
        void Run() => _docs = _docs.Where(doc => doc.IsAlive).ToList();
        public void Dispose() => _docs.DisposeAll();
    }

    class FieldIsReplacedByItselfInOrder : IDisposable
    {
        List<Shared<Doc>> _docs = new() { Load() };
        void Run() => _docs = _docs.OrderBy(doc => doc.Value.Size).ToList();
        public void Dispose() => _docs.DisposeAll();
    }

    class ImmutableItemIsReplaced : IDisposable
    {
        ImmutableDictionary<string, Shared<Doc>> _docs = ImmutableDictionary<string, Shared<Doc>>.Empty;
        void Put(string key) => _docs = /*OWN004*/ _docs.SetItem(key, Load());
        void Run()
        {
            Put("a");
            Put("a");
        }

        public void Dispose() => _docs.Values.ToList().DisposeAll();
    }

    class ImmutableItemIsDisposedAsItIsReplaced : IDisposable
    {
        ImmutableDictionary<string, Shared<Doc>> _docs = ImmutableDictionary<string, Shared<Doc>>.Empty;
        void Put(string key)
        {
            _docs.TryGetValue(key, out var old);
            _docs = _docs.SetItem(key, Load());
            old?.Dispose();
        }

        void Run()
        {
            Put("a");
            Put("a");
        }

        public void Dispose() => _docs.Values.ToList().DisposeAll();
    }

    class OutParameterIsClearedOnFailure
    {
        static bool TryLoad(out Shared<Doc>? doc)
        {
            doc = Load();
            if (Check())
            {
                return true;
            }

            /*OWN004*/ doc = null;
            return false;
        }

        void Run()
        {
            if (TryLoad(out var doc))
            {
                doc.Dispose();
            }
        }
    }

    class OutParameterIsFilledByTheFirstThatSucceeds
    {
        static bool TryFind(out Shared<Doc>? doc)
        {
            foreach (var path in Paths)
            {
                doc = Find();
                if (doc is not null)
                {
                    return true;
                }
            }

            doc = null;
            return false;
        }

        void Run()
        {
            if (TryFind(out var doc))
            {
                doc.Dispose();
            }
        }
    }

    class LookUpInAParameterIsDisposed
    {
        static void Print(IReadOnlyDictionary<string, Shared<Doc>> docs)
        {
            using var /*OWN008*/ doc = docs["a"];
            Show(doc);
        }

        void Run()
        {
            var docs = new Dictionary<string, Shared<Doc>> { ["a"] = Load() };
            Print(docs);
            Show(docs["a"]);
            docs.DisposeAll();
        }
    }

    class HandlerOverwritesTheField : IDisposable
    {
        Shared<Doc> _doc = Load();
        public HandlerOverwritesTheField() => Changed += () => /*OWN004*/ _doc = Load();
        event Action Changed;
        void Run() => Changed();
        public void Dispose() => _doc.Dispose();
    }

    class HandlerDisposesTheOldOwner : IDisposable
    {
        Shared<Doc> _doc = Load();
        public HandlerDisposesTheOldOwner() => Changed += () =>
        {
            var old = _doc;
            _doc = Load();
            old.Dispose();
        };
        event Action Changed;
        void Run() => Changed();
        public void Dispose() => _doc.Dispose();
    }

    class ProtectedFieldIsOverwritten : IDisposable
    {
        protected Shared<Doc>? Current;
        public void Select(string path) => /*OWN004*/ Current = Load(path);
        void Run() => Array.ForEach(Paths, Select);
        public void Dispose() => Current?.Dispose();
    }

    class OwnFieldIsPutInAUsing : IDisposable
    {
        readonly Shared<Doc> _doc = Load();
        public void Print()
        {
            using var /*OWN008*/ doc = _doc;
            Show(doc);
        }

        void Run()
        {
            Print();
            Print();
        }

        public void Dispose() => _doc.Dispose();
    }

    class OldOwnerIsPutInAUsing : IDisposable
    {
        Shared<Doc> _doc = Load();
        public void Run()
        {
            using var old = _doc;
            _doc = Load();
        }

        public void Dispose() => _doc.Dispose();
    }

    class OwnFieldIsUsedUpByItsLastStep : IDisposable
    {
        readonly Unique<Doc> _doc = Open();
        public void Commit()
        {
            using var doc = _doc;
            Show(doc);
        }

        void Run() => Commit();
        public void Dispose() => _doc.Dispose();
    }
}
