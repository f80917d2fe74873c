class Cases : Fixture
{
    class ReadOnlyFlagAcrossAnAwait
    {
        readonly bool _keeps = Check();
        public async Task RunAsync()
        {
            var image = _keeps ? Open() : null;
            await Task.Yield();
            if (_keeps) image!.Dispose();
        }
    }

    class FlagAcrossACallThatLeavesIt
    {
        bool _keeps;
        int _count;
        public void Toggle() => _keeps = !_keeps;
        void Count() => _count++;
        public void Run()
        {
            var image = _keeps ? Open() : null;
            Count();
            if (_keeps) image!.Dispose();
        }
    }

    class ConstraintExpectsAThrow
    {
        static class Assert
        {
            public static void That(Func<object> code, object constraint) { }
        }

        static class Throws
        {
            public static object TypeOf<T>() => typeof(T);
        }

        void Run()
        {
            var image = Load();
            image.Dispose();
            Assert.That(() => image.Clone(), Throws.TypeOf<ObjectDisposedException>());
        }
    }

    Shared<Image> DisposedBeforeTheTokenThrows(CancellationToken token)
    {
        var image = Load();
        if (token.IsCancellationRequested)
        {
            image.Dispose();
            token.ThrowIfCancellationRequested();
        }

        return image;
    }

    void TokenStaysCancelled(CancellationToken token)
    {
        using var image = Load();
        if (token.IsCancellationRequested) image.Dispose();
        if (!token.IsCancellationRequested) Show(image);
    }

    void StoredUnlessAnotherWasFirst()
    {
        var image = Open();
        _unique ??= image;
        if (_unique != image) _list.Add(image);
    }

    void PolledUntilItHasFailed()
    {
        var opening = OpenAsync();
        while (!opening.IsCompleted) Thread.Yield();
        if (opening.Exception == null) opening.Result.Dispose();
    }

    void CopyOfTheTasksIsWaitedFor()
    {
        using var image = Load();
        var tasks = new List<Task>();
        tasks.Add(ShowAsync(image));
        Task.WaitAll(tasks.ToArray());
    }

    async Task CallersTasksAreWaitedFor(List<Task> tasks)
    {
        using var image = Load();
        tasks.Add(ShowAsync(image));
        await Task.WhenAll(tasks);
    }

    class OperatorTakesItsOperand
    {
        public static int operator +(OperatorTakesItsOperand sink, [TakesOwnership] Shared<Image> image)
        {
            image.Dispose();
            return 0;
        }

        int Run()
        {
            var image = Load();
            return this + image;
        }
    }

    class OwnCollectionClosesItsItems : IDisposable
    {
        class Album : List<Shared<Image>>
        {
            public void Close() => this.DisposeAll();
        }

        readonly Album _album = new();
        public void Add() => _album.Add(Load());
        public void Dispose() => _album.Close();
    }
}
