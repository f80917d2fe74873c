class Cases
{
    async Task AcrossAnAwait()
    {
        var /*OWN004*/ doc = Open();
        await FetchAsync();
        doc.Dispose();
    }

    async Task<Unique<Doc>> AcrossAnAwaitBeforeItIsReturned(CancellationToken token)
    {
        var /*OWN004*/ doc = Open();
        await Task.Delay(1, token);
        return doc;
    }

    async Task<Unique<Doc>> AcrossAnAwaitInAUsing()
    {
        using var doc = Open();
        await FetchAsync();
        return doc.Move();
    }

    async Task<Unique<Doc>> AcrossAnAwaitWithACatch()
    {
        var doc = Open();
        try
        {
            await FetchAsync();
            return doc;
        }
        catch
        {
            doc.Dispose();
            throw;
        }
    }

    async Task<Unique<Doc>> CatchMissesCancellation(CancellationToken token)
    {
        var /*OWN004*/ doc = Open();
        try
        {
            await Task.Delay(1, token);
            return doc;
        }
        catch (IOException)
        {
            doc.Dispose();
            throw;
        }
    }

    async Task<Unique<Doc>> AcrossAnAwaitWithAFlag()
    {
        var doc = Open();
        var isDone = false;
        try
        {
            await FetchAsync();
            isDone = true;
            return doc;
        }
        finally
        {
            if (!isDone)
            {
                await doc.DisposeAsync();
            }
        }
    }

    async Task AcrossADelayThatCannotFail()
    {
        var doc = Open();
        await Task.Delay(1);
        doc.Dispose();
    }

    async Task TakenAcrossAnAwait([TakesOwnership] Shared<Doc> /*OWN004*/ doc)
    {
        await FetchAsync();
        Consume(doc);
    }

    async Task SecondLoadFails()
    {
        var /*OWN004*/ first = await LoadAsync();
        var second = await LoadAsync();
        first.Dispose();
        second.Dispose();
    }

    async Task SecondArgumentFails()
    {
        Both(/*OWN004*/ await LoadAsync(), await LoadAsync());
        static void Both([TakesOwnership] Shared<Doc> a, [TakesOwnership] Shared<Doc> b)
        {
            a.Dispose();
            b.Dispose();
        }
    }

    void InsideTheTaskThatShouldDispose(Shared<Doc> doc)
    {
        var /*OWN004*/ mine = doc.Clone();
        _ = Task.Run(async () =>
        {
            await FetchAsync();
            mine.Dispose();
        });
    }

    IEnumerable<int> AcrossAYield()
    {
        var /*OWN004*/ doc = Open();
        yield return doc.Value.Size;
        doc.Dispose();
    }

    IEnumerable<int> AcrossAYieldInAFinally()
    {
        var doc = Open();
        try
        {
            yield return doc.Value.Size;
        }
        finally
        {
            doc.Dispose();
        }
    }

    IEnumerable<Unique<Doc>> OneAheadOfTheYield()
    {
        var first = Open();
        var /*OWN004*/ second = Open();
        yield return first;
        yield return second;
    }

    Unique<Doc> AcrossThrowIf(CancellationToken token)
    {
        var /*OWN004*/ doc = Open();
        token.ThrowIfCancellationRequested();
        return doc;
    }

    Unique<Doc> ThrowIfComesFirst(CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        var doc = Open();
        return doc;
    }

    Unique<Doc> AcrossAGuard()
    {
        var /*OWN004*/ doc = Open();
        Validate(doc.Value.Size);
        return doc;
        static void Validate(int size)
        {
            if (size > 1)
            {
                throw new IOException();
            }
        }
    }

    void NullGuardTakesNothing([TakesOwnership] Unique<Doc> doc)
    {
        ArgumentNullException.ThrowIfNull(doc);
        ArgumentNullException.ThrowIfNull(Paths);
        doc.Dispose();
    }

    void InsideATryThatCatches()
    {
        foreach (var path in Paths)
        {
            try
            {
                var /*OWN004*/ doc = Open(path);
                Parse();
                doc.Dispose();
            }
            catch (IOException)
            {
                Console.Write("");
            }
        }
    }

    void UsingInsideATryThatCatches()
    {
        try
        {
            using var doc = Open();
            Parse();
        }
        catch (IOException)
        {
            Console.Write("");
        }
    }

    async Task OnlyCancellationIsCaught(Pipe full, CancellationToken token)
    {
        try
        {
            while (await full.Reader.WaitToReadAsync(token))
            {
                var doc = await full.Reader.ReadAsync(token);
                Show(doc);
                doc.Dispose();
            }
        }
        catch (OperationCanceledException)
        {
            Console.Write("");
        }
    }

    async Task<List<Shared<Doc>>> ListAcrossAnAwait()
    {
        var /*OWN004*/ docs = new List<Shared<Doc>>();
        foreach (var path in Paths)
        {
            docs.Add(await LoadAsync(path));
        }

        return docs;
    }

    async Task<List<Shared<Doc>>> ListAcrossAnAwaitWithACatch()
    {
        var docs = new List<Shared<Doc>>();
        try
        {
            foreach (var path in Paths)
            {
                docs.Add(await LoadAsync(path));
            }

            return docs;
        }
        catch
        {
            foreach (var doc in docs)
            {
                doc.Dispose();
            }

            throw;
        }
    }

    class ConstructorThrows : IDisposable
    {
        readonly Unique<Doc> _doc;
        ConstructorThrows()
        {
            /*OWN004*/ _doc = Open();
            if (_doc.Value.Size > 1)
            {
                throw new IOException();
            }
        }

        static object Run() => new ConstructorThrows();
        public void Dispose() => _doc.Dispose();
    }

    class ConstructorThrowsAfterAnInitializer : IDisposable
    {
        readonly Unique<Doc> _doc = Open();
        ConstructorThrowsAfterAnInitializer(CancellationToken token) => /*OWN004*/ token.ThrowIfCancellationRequested();
        static object Run(CancellationToken token) => new ConstructorThrowsAfterAnInitializer(token);
        public void Dispose() => _doc.Dispose();
    }

    class ConstructorCleansUp : IDisposable
    {
        readonly Unique<Doc> _doc;
        ConstructorCleansUp()
        {
            _doc = Open();
            try
            {
                Parse();
            }
            catch
            {
                Dispose();
                throw;
            }
        }

        static object Run() => new ConstructorCleansUp();
        public void Dispose() => _doc.Dispose();
    }

    class ConstructorCommitsAScope : IDisposable
    {
        readonly Unique<Doc> _doc;
        readonly DisposeScope _scope;
        ConstructorCommitsAScope(CancellationToken token)
        {
            using var scope = new DisposeScope();
            _doc = scope.Add(Open());
            token.ThrowIfCancellationRequested();
            _scope = scope.Move();
        }

        static object Run(CancellationToken token) => new ConstructorCommitsAScope(token);
        public void Dispose() => _scope.Dispose();
    }

    IEnumerable<int> IteratorTakesOwnership([TakesOwnership] Unique<Doc> /*OWN004*/ doc)
    {
        using (doc)
        {
            yield return doc.Value.Size;
        }
    }

    class FactoryFailsAfterConstructing : IDisposable
    {
        readonly Unique<Doc> _doc = Open();
        static async Task<object> Run()
        {
            var /*OWN004*/ made = new FactoryFailsAfterConstructing();
            await FetchAsync();
            return made;
        }

        public void Dispose() => _doc.Dispose();
    }

    class ConstructorsHelperThrows : IDisposable
    {
        readonly Unique<Doc> _doc;
        readonly int _size;
        ConstructorsHelperThrows()
        {
            /*OWN004*/ _doc = Open();
            _size = Measure(_doc.Value);
        }

        static int Measure(Doc doc) => doc.Size == 1 ? 1 : throw new IOException();
        static object Run() => new ConstructorsHelperThrows();
        public void Dispose() => _doc.Dispose();
    }
}
