class Cases
{
    void TryWriteIsIgnored(Pipe full, Shared<Doc> doc) => full.Writer.TryWrite(/*OWN004*/ doc.Clone());

    void TryWriteOfALocalIsIgnored(Pipe full)
    {
        var doc = Load();
        _ = full.Writer.TryWrite(/*OWN004*/ doc);
    }

    bool TryWriteIsOnlyReported(Pipe full, [TakesOwnership] Shared<Doc> doc) => full.Writer.TryWrite(/*OWN004*/ doc);

    void RefusalIsOnlyCounted(Pipe full)
    {
        var doc = Load();
        if (!full.Writer.TryWrite(/*OWN004*/ doc))
        {
            Console.Write("");
        }
    }

    void RefusalIsSometimesHandled(Pipe full)
    {
        var /*OWN004*/ doc = Load();
        if (!full.Writer.TryWrite(doc) && Check())
        {
            doc.Dispose();
        }
    }

    bool RefusalIsHandled(Pipe full)
    {
        var doc = Load();
        var isSent = full.Writer.TryWrite(doc);
        if (!isSent)
        {
            doc.Dispose();
        }

        return isSent;
    }

    void MessageIsRefused()
    {
        var channel = Channel.CreateBounded<(int, Shared<Doc>)>(1);
        channel.Writer.Complete();
        channel.Writer.TryWrite((1, /*OWN004*/ Load()));
    }

    class RecordIsRefused
    {
        record Job(int Id, Shared<Doc> Doc);
        void Run()
        {
            var channel = Channel.CreateBounded<Job>(1);
            channel.Writer.Complete();
            var job = new Job(1, Load());
            channel.Writer.TryWrite(/*OWN004*/ job);
        }
    }

    class RefusedRecordIsEmptied
    {
        record Job(int Id, Shared<Doc> Doc);
        void Run()
        {
            var channel = Channel.CreateBounded<Job>(1);
            channel.Writer.Complete();
            var job = new Job(1, Load());
            if (!channel.Writer.TryWrite(job))
            {
                job.Doc.Dispose();
            }
        }
    }

    class TryAddIsIgnored : IDisposable
    {
        readonly ConcurrentDictionary<string, Shared<Doc>> _docs = new();
        void Add(string name) => _docs.TryAdd(name, /*OWN004*/ Load(name));
        void Run()
        {
            Add("a");
            Add("a");
        }

        public void Dispose()
        {
            foreach (var doc in _docs.Values)
            {
                doc.Dispose();
            }
        }
    }

    void TrySetResultIsIgnored()
    {
        var waiter = new TaskCompletionSource<Shared<Doc>>();
        waiter.SetCanceled();
        waiter.TrySetResult(/*OWN004*/ Load());
    }

    async Task WriteIsCancelled(Pipe pipe, CancellationToken token) =>
        await pipe.Writer.WriteAsync(/*OWN004*/ Load(), token);

    async Task WriteOfALocalIsCancelled(Pipe pipe, CancellationToken token)
    {
        var /*OWN004*/ doc = Load();
        await pipe.Writer.WriteAsync(doc, token);
    }

    async Task CancelledWriteIsHandled(Pipe pipe, CancellationToken token)
    {
        var doc = Load();
        try
        {
            await pipe.Writer.WriteAsync(doc, token);
        }
        catch (OperationCanceledException)
        {
            doc.Dispose();
            throw;
        }
    }

    async Task WriteHasNoToken(Pipe pipe) => await pipe.Writer.WriteAsync(Load());

    async Task ClosedChannelIsOnlyLogged(Pipe full)
    {
        var /*OWN004*/ doc = Load();
        try
        {
            await full.Writer.WriteAsync(doc);
        }
        catch (ChannelClosedException)
        {
            Console.Write("");
        }
    }

    async Task OwningChannelDisposesWhatItRefuses(CancellationToken token)
    {
        using var channel = new OwningChannel<Shared<Doc>>(1);
        await channel.SendAsync(Load(), token);
        channel.TrySend(Load());
    }

    Task TaskIsCancelledBeforeItStarts(Shared<Doc> doc, CancellationToken token)
    {
        var mine = doc.Clone();
        return /*OWN004*/ Task.Run(() => Consume(mine), token);
    }

    Task TaskChecksTheTokenItself(Shared<Doc> doc, CancellationToken token)
    {
        var mine = doc.Clone();
        return Task.Run(() =>
        {
            using (mine)
            {
                token.ThrowIfCancellationRequested();
            }
        });
    }

    async Task TaskWithATokenOnlyBorrows(CancellationToken token)
    {
        using var doc = Load();
        await Task.Run(() => Show(doc), token);
    }

    class GetOrAddIgnoresTheNewOwner : IDisposable
    {
        readonly ConcurrentDictionary<string, Shared<Doc>> _docs = new();
        Shared<Doc> Get(string name) => _docs.GetOrAdd(name, /*OWN004*/ Load(name)).Clone();
        void Run()
        {
            Get("a").Dispose();
            Get("a").Dispose();
        }

        public void Dispose() => _docs.Values.ToList().DisposeAll();
    }

    class GetOrAddLosesARace : IDisposable
    {
        readonly ConcurrentDictionary<string, Shared<Doc>> _docs = new();
        Shared<Doc> Run() => _docs.GetOrAdd("a", /*OWN004*/ name => LoadWhileAnotherThreadAdds(name)).Clone();
        Shared<Doc> LoadWhileAnotherThreadAdds(string name)
        {
            _docs.AddOrUpdate(name, Load(), (_, old) => old);
            return Load();
        }

        public void Dispose() => _docs.Values.ToList().DisposeAll();
    }

    class GetOrAddOfALazy : IDisposable
    {
        readonly ConcurrentDictionary<string, Lazy<Shared<Doc>>> _docs = new();
        Shared<Doc> Run() => _docs.GetOrAdd("a", name => new(() => Load(name))).Value.Clone();
        public void Dispose()
        {
            foreach (var lazy in _docs.Values)
            {
                lazy.Value.Dispose();
            }
        }
    }

    class LoserIsDisposed : IDisposable
    {
        readonly ConcurrentDictionary<string, Shared<Doc>> _docs = new();
        Shared<Doc> Run()
        {
            var mine = Load();
            var winner = _docs.GetOrAdd("a", mine);
            if (winner != mine)
            {
                mine.Dispose();
            }

            return winner.Clone();
        }

        public void Dispose() => _docs.Values.ToList().DisposeAll();
    }

    void NewChannelHasRoom()
    {
        var channel = Channel.CreateBounded<Shared<Doc>>(2);
        channel.Writer.TryWrite(Load());
        channel.Writer.TryWrite(Load());
        while (channel.Reader.TryRead(out var doc))
        {
            doc.Dispose();
        }
    }

    async Task FullChannelDropsTheOldest()
    {
        var channel = /*OWN004*/ Channel.CreateBounded<Shared<Doc>>(
            new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });
        await channel.Writer.WriteAsync(Load());
        await channel.Writer.WriteAsync(Load());
        (await channel.Reader.ReadAsync()).Dispose();
    }

    void UsedAfterItWasSent()
    {
        using var channel = new OwningChannel<Shared<Doc>>();
        channel.Complete();
        var doc = Load();
        channel.TrySend(doc);
        Show(/*OWN003*/ doc);
    }

    void CloneIsSent()
    {
        using var channel = new OwningChannel<Shared<Doc>>();
        channel.Complete();
        using var doc = Load();
        channel.TrySend(doc.Clone());
        Show(doc);
    }

    async Task RefusalIsRememberedAsItsException(Pipe pipe, CancellationToken token)
    {
        var doc = Load();
        Exception? refusal = null;
        try
        {
            await pipe.Writer.WriteAsync(doc, token);
        }
        catch (Exception failure)
        {
            refusal = failure;
        }

        if (refusal != null)
        {
            doc.Dispose();
        }
    }

    Task ContinuationThatDisposesIsCancelled(CancellationToken token)
    {
        var doc = Load();
        return /*OWN004*/ Task.CompletedTask.ContinueWith(_ => doc.Dispose(), token);
    }

    class UpdateIsRefused : IDisposable
    {
        readonly ConcurrentDictionary<string, Shared<Doc>> _docs = new();
        void Run()
        {
            using var expected = Load();
            _docs.TryUpdate("a", /*OWN004*/ Load(), expected);
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class LoserOfAnUpdateIsDisposed : IDisposable
    {
        readonly ConcurrentDictionary<string, Shared<Doc>> _docs = new() { ["a"] = Load() };
        void Run()
        {
            var old = _docs["a"];
            var next = Load();
            if (_docs.TryUpdate("a", next, old))
            {
                old.Dispose();
            }
            else
            {
                next.Dispose();
            }
        }

        public void Dispose() => _docs.DisposeAll();
    }

    class UpdateStoresAUsing : IDisposable
    {
        readonly ConcurrentDictionary<string, Unique<Doc>> _docs = new() { ["a"] = Open() };
        void Replace()
        {
            var old = _docs["a"];
            using var next = Open();
            _docs.TryUpdate("a", /*OWN014*/ next, old);
            old.Dispose();
        }

        void Run()
        {
            Replace();
            Show(_docs["a"]);
        }

        public void Dispose() => _docs.DisposeAll();
    }

    void UsingIsOfferedToAChannel(Pipe pipe)
    {
        using (var doc = Load())
        {
            pipe.Writer.TryWrite(/*OWN002*/ doc);
        }

        if (pipe.Reader.TryPeek(out var queued))
        {
            Show(queued);
        }
    }
}
