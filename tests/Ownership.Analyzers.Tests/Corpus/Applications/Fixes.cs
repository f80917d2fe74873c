class Cases
{
    Task TaskEscapes()
    {
        var /*OWN004*/ doc = Load();
        return ShowAsync(doc);
    }

    Action ValueEscapes()
    {
        var /*OWN004*/ doc = Load();
        return doc.Value.Print;
    }

    IEnumerable<int> RowsEscape()
    {
        var /*OWN004*/ doc = Open();
        return doc.Value.Rows();
    }

    async Task<int> BufferIsOnlyFilled()
    {
        var /*OWN004*/ buffer = OwnedMemory.Rent<byte>(8);
        return await Stream.Null.ReadAsync(buffer.Value);
    }

    class StoredOnOnePath : IDisposable
    {
        readonly List<Unique<Doc>> _docs = new();
        void Run()
        {
            var /*OWN004*/ doc = Open();
            if (doc.Value.Size > 1)
            {
                _docs.Add(doc);
            }
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class UsedAfterItIsStored : IDisposable
    {
        readonly List<Unique<Doc>> _docs = new();
        async Task Run()
        {
            var /*OWN004*/ doc = Open();
            await FetchAsync();
            _docs.Add(doc);
            Show(doc);
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class FieldIsNeverReleased
    {
        Shared<Doc>? /*OWN009*/ _last;
        public void Remember(Shared<Doc> doc) => _last = /*OWN002*/ doc;
        void Run()
        {
            using (var doc = Load())
            {
                Remember(doc);
            }

            _last!.Value.Print();
        }
    }

    class UsingIsNeededLater : IDisposable
    {
        readonly List<Shared<Doc>> _docs = new();
        void Add()
        {
            using var doc = Load();
            _docs.Add(/*OWN002*/ doc);
            Show(doc);
        }

        void Run()
        {
            Add();
            _docs.ForEach(Show);
        }

        public void Dispose() => _docs.DisposeAll();
    }

    async Task WaitIsTriedAgain(CancellationToken token)
    {
        var /*OWN004*/ loading = LoadAsync();
        try
        {
            using var early = await loading.WaitAsync(Limit, token);
        }
        catch (TimeoutException)
        {
            using var late = await loading;
        }
    }

    IResult FileResultOfABorrow(Shared<Stream> file)
    {
        var reply = Results.File(/*OWN005*/ file.Value);
        reply.ExecuteAsync(new DefaultHttpContext { RequestServices = Logging });
        file.Value.Position = 0;
        return Results.Empty;
    }

    Unique<Doc> UsingIsReturned()
    {
        using var doc = Open();
        return /*OWN001*/ doc;
    }
}
