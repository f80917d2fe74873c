class Cases
{
    void BufferGrows()
    {
        var buffer = OwnedMemory.Rent<byte>(8);
        try
        {
            while (Check())
            {
                var grown = OwnedMemory.Rent<byte>(buffer.Value.Length * 2);
                buffer.Value.CopyTo(grown.Value);
                buffer.Dispose();
                buffer = grown;
            }
        }
        finally
        {
            buffer.Dispose();
        }
    }

    void BufferGrowsAndForgetsTheOld()
    {
        var buffer = OwnedMemory.Rent<byte>(8);
        while (Check())
        {
            var grown = OwnedMemory.Rent<byte>(buffer.Value.Length * 2);
            /*OWN004*/ buffer = grown;
        }

        buffer.Dispose();
    }

    Unique<Doc>? KeepsTheBest()
    {
        Unique<Doc>? best = null;
        foreach (var path in Paths)
        {
            var candidate = Open(path);
            if (best is null || candidate.Value.Size > best.Value.Size)
            {
                best?.Dispose();
                best = candidate;
            }
            else
            {
                candidate.Dispose();
            }
        }

        return best;
    }

    Unique<Doc>? KeepsTheBestAndDropsTheRest()
    {
        Unique<Doc>? best = null;
        foreach (var path in Paths)
        {
            var /*OWN004*/ candidate = Open(path);
            if (best is null || candidate.Value.Size > best.Value.Size)
            {
                best?.Dispose();
                best = candidate;
            }
        }

        return best;
    }

    Unique<Doc>? KeepsTheBestByComparing()
    {
        Unique<Doc>? best = null;
        foreach (var path in Paths)
        {
            var candidate = Open(path);
            if (Check())
            {
                best?.Dispose();
                best = candidate;
            }

            if (!ReferenceEquals(best, candidate))
            {
                candidate.Dispose();
            }
        }

        return best;
    }

    Unique<Doc> SwapsThroughATemporary()
    {
        var front = Open();
        var back = Open();
        while (Check())
        {
            var shown = front;
            front = back;
            back = shown;
            Show(front);
        }

        back.Dispose();
        return front;
    }

    void PreviousAndCurrent()
    {
        Shared<Doc>? previous = null;
        foreach (var path in Paths)
        {
            var current = Load(path);
            Show(previous ?? current);
            previous?.Dispose();
            previous = current;
        }

        previous?.Dispose();
    }

    Unique<Doc> WinnerAndLoser()
    {
        var a = Open();
        var b = Open();
        var winner = a.Value.Size > b.Value.Size ? a : b;
        var loser = winner == a ? b : a;
        loser.Dispose();
        return winner;
    }

    Unique<Doc> TakenParameterIsRenamed([TakesOwnership] Unique<Doc> first)
    {
        var current = first;
        while (Check())
        {
            var next = Open();
            current.Dispose();
            current = next;
        }

        return current;
    }

    Shared<Doc> SharedIsReadUnderItsOldName()
    {
        var loaded = Load();
        var result = loaded;
        Show(loaded);
        return result;
    }

    Shared<Doc> SharedIsDisposedUnderItsOldName()
    {
        var loaded = Load();
        var result = /*OWN002*/ loaded;
        loaded.Dispose();
        return result;
    }

    void UniqueIsUsedUnderItsOldName()
    {
        var first = Open();
        var second = /*OWN001*/ first;
        second.Dispose();
        Show(first);
    }

    void ChoiceOnlyBorrows()
    {
        using var a = Open();
        using var b = Open();
        var chosen = Check() ? a : b;
        Show(chosen);
    }

    void ChoiceByStatements()
    {
        using var a = Open();
        using var b = Open();
        var chosen = a;
        if (Check())
        {
            chosen = b;
        }

        chosen.Value.Print();
    }

    void ChoiceBySwitch()
    {
        var a = Open();
        var b = Open();
        var chosen = Check() switch { true => a, false => b };
        Show(chosen);
        a.Dispose();
        b.Dispose();
    }

    Shared<Doc> ChoiceIsCloned(Shared<Doc> fallback)
    {
        using var found = Find();
        var chosen = found ?? fallback;
        return chosen.Clone();
    }

    Unique<Doc> ChoiceIsMoved()
    {
        using var a = Open();
        using var b = Open();
        var chosen = Check() ? a : b;
        return chosen.Move();
    }

    Shared<Doc> ChoiceIsReturned()
    {
        using var a = Load();
        using var b = Load();
        var chosen = Check() ? /*OWN002*/ a : /*OWN002*/ b;
        return chosen;
    }

    void ChoiceOutlivesItsOwner(Shared<Doc> fallback)
    {
        var chosen = fallback;
        using (var fresh = Load())
        {
            if (Check())
            {
                chosen = fresh;
            }
        }

        Show(/*OWN003*/ chosen);
    }

    void SecondNameOfASharedOnlyReads()
    {
        using var doc = Load();
        var current = doc;
        Show(current);
    }

    int WalkWithAStack(Shared<Doc> root)
    {
        using var other = Load();
        var seen = new HashSet<Shared<Doc>>();
        var pending = new Stack<Shared<Doc>>();
        pending.Push(root);
        pending.Push(other);
        var total = 0;
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            if (seen.Add(node))
            {
                total += node.Value.Size;
                pending.Push(root);
            }
        }

        return total;
    }

    int WalkWithAQueue(Unique<Doc> root)
    {
        var pending = new Queue<(Unique<Doc> Node, int Depth)>();
        pending.Enqueue((root, 0));
        var deepest = 0;
        while (pending.TryDequeue(out var next))
        {
            Show(next.Node);
            deepest = Math.Max(deepest, next.Depth);
        }

        return deepest;
    }

    void WalkByRecursion(Shared<Doc> root)
    {
        Visit(root, new HashSet<Shared<Doc>>());
        static void Visit(Shared<Doc> node, HashSet<Shared<Doc>> seen)
        {
            if (seen.Add(node))
            {
                Visit(node, seen);
            }
        }
    }

    int ListOfBorrowsIsSorted()
    {
        using var a = Open();
        using var b = Open();
        var both = new List<Unique<Doc>> { a, b };
        both.Sort((x, y) => x.Value.Size - y.Value.Size);
        return both.Sum(doc => doc.Value.Size);
    }

    void IndexOfBorrows(Shared<Doc> a)
    {
        using var b = Load();
        var byName = new Dictionary<string, Shared<Doc>> { ["a"] = a, ["b"] = b };
        Show(byName["a"]);
    }

    void ListOfBorrowsIsDisposed(Shared<Doc> doc)
    {
        var all = new List<Shared<Doc>>();
        all.Add(/*OWN002*/ doc);
        all.DisposeAll();
        Show(doc);
    }

    class ValueWithNothingToRelease : IDisposable
    {
        sealed record Settings(int Port);
        readonly AtomicShared<Settings> _slot = new(Shared.Create(new Settings(80)));
        Settings Run()
        {
            using var lease = _slot.Lease();
            return lease.Value;
        }

        public void Dispose() => _slot.Dispose();
    }

    int PatternFailsOnlyForNull()
    {
        var doc = Find();
        if (doc is not { Value: var value })
        {
            return 0;
        }

        var size = value.Size;
        doc.Dispose();
        return size;
    }

    void PatternValueOutlivesItsOwner()
    {
        var doc = Load();
        if (doc is { Value: var value })
        {
            doc.Dispose();
            /*OWN007*/ value.Print();
        }
    }

    class FieldIsAlsoListed : IDisposable
    {
        readonly List<Unique<Doc>> _all = new();
        Unique<Doc>? _current;
        void Run()
        {
            var doc = Open();
            _all.Add(doc);
            _current = doc;
            _current.Value.Print();
        }

        public void Dispose() => _all.DisposeAll();
    }

    class CachedTask : IDisposable
    {
        Task<Shared<Doc>>? _loading;
        public Task<Shared<Doc>> GetAsync() => /*OWN002*/ _loading ??= LoadAsync();
        async Task Run()
        {
            using var first = await GetAsync();
            var second = await GetAsync();
            Show(second);
            first.Dispose();
            Show(second);
        }

        public void Dispose() => _loading?.DisposeResult();
    }

    class CachedTaskIsLent : IDisposable
    {
        Task<Shared<Doc>>? _loading;
        [return: Borrowed] Task<Shared<Doc>> GetAsync() => _loading ??= LoadAsync();
        async Task Run()
        {
            var doc = await GetAsync();
            Show(doc);
        }

        public void Dispose() => _loading?.DisposeResult();
    }

    class FieldIsAlsoListedAndDisposed : IDisposable
    {
        readonly List<Shared<Doc>> _all = new();
        Shared<Doc>? _current;
        void Select()
        {
            _current?.Dispose();
            var doc = Load();
            _all.Add(doc);
            _current = /*OWN002*/ doc;
        }

        void Run()
        {
            Select();
            Select();
            _all.ForEach(Show);
        }

        public void Dispose()
        {
            _current?.Dispose();
            _all.DisposeAll();
        }
    }

    void DisposedOnlyIfItIsTheNewOne()
    {
        using var original = Load();
        var shown = Check() ? original : Load();
        Show(shown);
        if (shown != original)
        {
            shown.Dispose();
        }
    }

    Unique<Doc>? LoserIsNamedFirst()
    {
        Unique<Doc>? best = null;
        foreach (var path in Paths)
        {
            var candidate = Open(path);
            var loser = candidate;
            if (Check())
            {
                loser = best;
                best = candidate;
            }

            loser?.Dispose();
        }

        return best;
    }

    class OnlyWhatIsNotTheArgumentIsDisposed
    {
        static void Print(Shared<Doc> source)
        {
            var doc = Check() ? Load() : source;
            try
            {
                Show(doc);
            }
            finally
            {
                if (!ReferenceEquals(doc, source))
                {
                    doc.Dispose();
                }
            }
        }

        void Run()
        {
            using var doc = Load();
            Print(doc);
            Show(doc);
        }
    }
}
