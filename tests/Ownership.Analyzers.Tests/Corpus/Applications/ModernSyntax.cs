class Cases
{
    class SetterClonesAndDisposes : IDisposable
    {
        public Shared<Doc>? Doc
        {
            get;
            set
            {
                var old = field;
                field = value?.Clone();
                old?.Dispose();
            }
        }

        void Run(Shared<Doc> lent)
        {
            Doc = lent;
            using var mine = Load();
            Doc = mine;
        }

        public void Dispose() => Doc = null;
    }

    class SetterThatClonesIsGivenANewOwner : IDisposable
    {
        public Shared<Doc>? Doc
        {
            get;
            set
            {
                field?.Dispose();
                field = value?.Clone();
            }
        }

        void Run() => Doc = /*OWN004*/ Load();
        public void Dispose() => Doc = null;
    }

    class SetterForgetsTheOld : IDisposable
    {
        public Shared<Doc>? Doc
        {
            get;
            set => /*OWN004*/ field = value?.Clone();
        }

        void Run(Shared<Doc> lent)
        {
            Doc = lent;
            Doc = lent;
        }

        public void Dispose() => Doc?.Dispose();
    }

    class OwnersAreSpread : IDisposable
    {
        readonly List<Shared<Doc>> _docs = [Load()];
        Shared<Doc>[] Snapshot() => [.. /*OWN002*/ _docs];
        void Run()
        {
            Snapshot()[0].Dispose();
            Show(_docs[0]);
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class OwnersAreSpreadAndCleared : IDisposable
    {
        readonly List<Shared<Doc>> _docs = [Load()];
        Shared<Doc>[] Run()
        {
            Shared<Doc>[] all = [.. _docs];
            _docs.Clear();
            return all;
        }

        public void Dispose() => _docs.DisposeAll();
    }

    void CollectionExpressionIsNeverEmptied()
    {
        List<Unique<Doc>> /*OWN004*/ docs = [Open(), Open()];
        Show(docs[0]);
    }

    void CollectionExpressionOfBorrows(Unique<Doc> a)
    {
        using var b = Open();
        List<Unique<Doc>> both = [a];
        both.Add(b);
        both.ForEach(Show);
    }

    class PrimaryConstructorKeepsABorrow
    {
        class Viewer(Shared<Doc> /*OWN002*/ doc) : IUsable
        {
            public void Use() => Show(doc);
        }

        Viewer Make(Shared<Doc> doc) => new(doc);
        void Run()
        {
            var doc = Load();
            var viewer = Make(doc);
            doc.Dispose();
            /*OWN003*/ viewer.Use();
        }
    }

    class MarkedBorrowOutlivesItsOwner
    {
        class Viewer([Borrowed] Shared<Doc> doc) : IUsable
        {
            public void Use() => Show(doc);
        }

        Viewer Run()
        {
            using var doc = Load();
            return /*OWN003*/ new Viewer(doc);
        }
    }

    class PrimaryConstructorClones
    {
        sealed class Viewer(Shared<Doc> doc) : IUsable, IDisposable
        {
            readonly Shared<Doc> _doc = doc.Clone();
            public void Use() => Show(_doc);
            public void Dispose() => _doc.Dispose();
        }

        Viewer Run()
        {
            using var doc = Load();
            return new Viewer(doc);
        }
    }
}
