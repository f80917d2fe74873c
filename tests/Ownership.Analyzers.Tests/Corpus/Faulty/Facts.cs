class Cases : Fixture
{
    async Task TokenIsAskedTwice(CancellationToken token)
    {
        if (token.IsCancellationRequested) return;
        var /*OWN004*/ image = await OpenAsync();
        if (token.IsCancellationRequested) return;
        Consume(image);
    }

    void TokenIsAskedTwiceAtOnce(CancellationToken token)
    {
        while (!token.IsCancellationRequested)
        {
            var /*OWN004*/ image = Open();
            if (token.IsCancellationRequested) break;
            Consume(image);
        }
    }

    class FlagAfterAnAwait
    {
        bool _closed;
        public void Close() => _closed = true;
        public async Task ShowAsync()
        {
            if (_closed) return;
            var /*OWN004*/ image = await OpenAsync();
            if (_closed) return;
            Consume(image);
        }
    }

    class PropertyAfterAnAwait
    {
        public bool IsVisible { get; set; }
        public async Task ShowAsync()
        {
            if (!IsVisible) return;
            var /*OWN004*/ image = await OpenAsync();
            if (IsVisible) Consume(image);
        }
    }

    class FlagAfterACallThatWritesIt
    {
        bool _busy;
        void Poll() => _busy = Check();
        public void Show()
        {
            if (_busy) return;
            var /*OWN004*/ image = Open();
            Poll();
            if (_busy) return;
            Consume(image);
        }
    }

    class VolatileFlag
    {
        volatile bool _stop;
        public void Stop() => _stop = true;
        public void Show()
        {
            if (_stop) return;
            var /*OWN004*/ image = Open();
            if (_stop) return;
            Consume(image);
        }
    }

    void StateOfAnotherObject(Image other)
    {
        if (other.IsDisposed) return;
        var /*OWN004*/ image = Open();
        other.Dispose();
        if (other.IsDisposed) return;
        Consume(image);
    }

    class Asserted
    {
        static class Assert
        {
            public static void True(bool condition) { }
        }

        void Run()
        {
            Assert.True(TryOpen(out var /*OWN004*/ image));
            Show(image!);
        }
    }

    class FactThatEndsMakesNoError : Fixture
    {
        public bool IsQueued { get; set; }
        public async Task RunAsync()
        {
            var /*OWN004*/ image = Open();
            if (IsQueued) _queue.Enqueue(image);
            await Task.Yield();
            if (!IsQueued) _list.Add(/*OWN014*/ image);
        }
    }

    bool ComparedAndDropped(Shared<Image> other)
    {
        var /*OWN004*/ image = Load();
        if (!ReferenceEquals(image, other)) return false;
        image.Dispose();
        return true;
    }

    class AssertedAndDropped
    {
        static class Assert
        {
            public static void NotNull(object? value) { }
        }

        void Run()
        {
            var /*OWN004*/ image = Load();
            Assert.NotNull(image);
        }
    }

    async Task UnfinishedTaskIsLeft()
    {
        var /*OWN004*/ opening = OpenAsync();
        if (!opening.IsCompleted) return;
        using var image = await opening;
    }

    void MovedInALoopUnderAFlag(List<Image> others)
    {
        using var image = Load();
        foreach (var other in others)
        {
            var isEmpty = other.Width == 0;
            if (isEmpty) Consume(/*OWN003*/ image.Move());
        }
    }

    void AssertedThroughAFlag()
    {
        var isOpen = TryOpen(out var /*OWN004*/ image);
        Debug.Assert(isOpen);
        Show(image!);
    }

    void StatusIsOnlyLogged()
    {
        var /*OWN004*/ opening = OpenAsync();
        Log(opening.Status);
    }

    void AssertionsOfAChangeEndNoPath(Image value)
    {
        var image = Shared.Create(value);
        Debug.Assert(!value.IsDisposed);
        image.Dispose();
        Debug.Assert(value.IsDisposed);
        Show(/*OWN003*/ image);
    }

    void FlagOfARoundMakesNoError(List<Image> others)
    {
        var /*OWN004*/ image = Open();
        foreach (var other in others)
        {
            var last = other.IsDisposed;
            if (last) _list.Add(/*OWN014*/ image);
        }
    }
}
