class Cases
{
    void TaskIsDiscarded()
    {
        using var doc = Load();
        _ = /*OWN003*/ ShowAsync(doc);
    }

    void TaskOfTheValueIsDropped()
    {
        using var doc = Open();
        /*OWN003*/ doc.Value.SaveAsync();
    }

    void BackgroundTaskIsDiscarded()
    {
        using var doc = Load();
        _ = /*OWN003*/ Task.Run(() => doc.Value.Print());
    }

    void BackgroundTaskHasAClone()
    {
        using var doc = Load();
        var mine = doc.Clone();
        _ = Task.Run(() =>
        {
            using (mine)
            {
                Show(mine);
            }
        });
    }

    void BackgroundTaskByUseAsync()
    {
        using var doc = Load();
        _ = doc.UseAsync(value => value.SaveAsync());
    }

    void UseAsyncNamesTheHandle()
    {
        using var doc = Load();
        _ = /*OWN003*/ doc.UseAsync(_ => ShowAsync(doc));
    }

    void CloneInsideTheTask(Shared<Doc> doc) => /*OWN003*/ Task.Run(() =>
    {
        using var mine = doc.Clone();
        Show(mine);
    });

    void CloneInsideAWorkItem(Shared<Doc> doc)
    {
        /*OWN003*/ ThreadPool.QueueUserWorkItem(_ =>
        {
            using var mine = doc.Clone();
            Show(mine);
        });
    }

    void CloneAfterTheFirstAwait()
    {
        using var doc = Load();
        _ = /*OWN003*/ ArchiveAsync(doc);
        static async Task ArchiveAsync(Shared<Doc> doc)
        {
            await Task.Delay(1);
            using var mine = doc.Clone();
            Show(mine);
        }
    }

    void CloneBeforeTheFirstAwait()
    {
        using var doc = Load();
        _ = ArchiveAsync(doc);
        static async Task ArchiveAsync(Shared<Doc> doc)
        {
            using var mine = doc.Clone();
            await ShowAsync(mine);
        }
    }

    void BorrowIsLeftRunning(Shared<Doc> doc)
    {
        _ = /*OWN003*/ ShowAsync(doc);
    }

    Task BorrowIsWaitedForByTheCaller(Shared<Doc> doc)
    {
        var showing = ShowAsync(doc);
        return showing;
    }

    async Task AwaitedAfterTheUsing()
    {
        Task saving;
        using (var doc = Open())
        {
            saving = /*OWN003*/ doc.Value.SaveAsync();
        }

        await saving;
    }

    async Task AwaitedAfterDispose()
    {
        var doc = Load();
        var showing = /*OWN003*/ ShowAsync(doc);
        doc.Dispose();
        await showing;
    }

    async Task MovedWhileInUse()
    {
        using var doc = Load();
        var showing = /*OWN003*/ ShowAsync(doc);
        using var next = doc.Move();
        await showing;
    }

    async Task GatheredPastEachUsing()
    {
        var tasks = new List<Task>();
        foreach (var path in Paths)
        {
            using var doc = Load(path);
            tasks.Add(/*OWN003*/ ShowAsync(doc));
        }

        await Task.WhenAll(tasks);
    }

    async Task GatheredInsideTheUsing()
    {
        using var doc = Load();
        var tasks = new List<Task>();
        foreach (var path in Paths)
        {
            tasks.Add(ShowAsync(doc));
        }

        await Task.WhenAll(tasks);
    }

    async Task GatheredAndAwaitedOneByOne()
    {
        using var doc = Load();
        var tasks = new Task[2];
        for (var i = 0; i < tasks.Length; i++)
        {
            tasks[i] = ShowAsync(doc);
        }

        for (var i = 0; i < tasks.Length; i++)
        {
            await tasks[i];
        }
    }

    async Task GatheredByAQuery()
    {
        using var doc = Load();
        var tasks = Paths.Select(_ => ShowAsync(doc)).ToList();
        await Task.WhenAll(tasks);
    }

    Task GatheredByAQueryAndReturned()
    {
        using var doc = Load();
        return /*OWN003*/ Task.WhenAll(Paths.Select(_ => ShowAsync(doc)));
    }

    async Task TakenAsTheyFinish()
    {
        using var doc = Load();
        var tasks = new List<Task> { ShowAsync(doc), ShowAsync(doc) };
        while (tasks.Count > 0)
        {
            tasks.Remove(await Task.WhenAny(tasks));
        }
    }

    async Task<bool> RaceWithADelay()
    {
        using var doc = Open();
        var saving = /*OWN003*/ doc.Value.SaveAsync();
        return await Task.WhenAny(saving, Task.Delay(50)) == saving;
    }

    async Task RaceThrowsOnTimeout()
    {
        using var doc = Load();
        var showing = /*OWN003*/ ShowAsync(doc);
        if (await Task.WhenAny(showing, Task.Delay(50)) != showing)
        {
            throw new TimeoutException();
        }

        await showing;
    }

    async Task RaceThenWaitsAnyway()
    {
        using var doc = Load();
        var showing = ShowAsync(doc);
        var delay = Task.Delay(50);
        if (await Task.WhenAny(showing, delay) == delay)
        {
            await showing;
        }
    }

    async Task ProgressUntilDone()
    {
        using var doc = Load();
        var showing = ShowAsync(doc);
        while (!showing.IsCompleted)
        {
            await Task.WhenAny(showing, Task.Delay(50));
        }
    }

    async Task WaitGivesUp()
    {
        using var doc = Load();
        await /*OWN003*/ ShowAsync(doc).WaitAsync(Limit);
    }

    async Task WaitGivesUpAndThenWaits()
    {
        using var doc = Load();
        var showing = ShowAsync(doc);
        try
        {
            await showing.WaitAsync(Limit);
        }
        catch (TimeoutException)
        {
            await showing;
        }
    }

    async Task PendingReadIsLeft()
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        var read = /*OWN003*/ FillAsync(buffer.Value);
        await Task.WhenAny(read, Task.Delay(50));
    }

    async Task PendingReadKeepsItsBuffer()
    {
        using var buffer = OwnedMemory.Rent<byte>(8).MoveToShared();
        await buffer.UseAsync(FillAsync).WaitAsync(Limit);
    }

    async Task EarlyReturnLeavesItRunning()
    {
        using var doc = Load();
        var showing = /*OWN003*/ ShowAsync(doc);
        if (Check())
        {
            return;
        }

        await showing;
    }

    async Task SignalsWhenDone()
    {
        using var doc = Load();
        var done = new TaskCompletionSource();
        _ = Task.Run(() =>
        {
            Show(doc);
            done.SetResult();
        });
        await done.Task;
    }

    void AsyncVoid()
    {
        using var doc = Load();
        /*OWN003*/ Fire(doc);
        static async void Fire(Shared<Doc> doc)
        {
            await Task.Delay(1);
            try
            {
                Show(doc);
            }
            catch (ObjectDisposedException)
            {
            }
        }
    }

    void HandlerIsNeverRemoved()
    {
        using var doc = Load();
        Tick += /*OWN003*/ () => Show(doc);
        Raise();
    }

    void HandlerOfTheValueIsNeverRemoved()
    {
        using var doc = Open();
        Tick += /*OWN003*/ doc.Value.Print;
    }

    void HandlerOfABorrowIsNeverRemoved(Shared<Doc> doc) => Tick += /*OWN003*/ () => Show(doc);

    void HandlerIsRemoved()
    {
        using var doc = Load();
        void OnTick() => Show(doc);
        Tick += OnTick;
        try
        {
            Raise();
        }
        finally
        {
            Tick -= OnTick;
        }
    }

    void HandlerInAVariableIsRemoved()
    {
        using var doc = Load();
        Action handler = () => Show(doc);
        Tick += handler;
        Raise();
        Tick -= handler;
    }

    void HandlerHoldsAWeak()
    {
        using var doc = Load();
        var weak = doc.ToWeak();
        Tick += () => weak.Lock()?.Dispose();
    }

    class TaskIsKeptInAField
    {
        Task? _saving;
        void Start()
        {
            using var doc = Load();
            _saving = /*OWN003*/ ShowAsync(doc);
        }

        Task Run()
        {
            Start();
            return _saving!;
        }
    }

    class TaskInAFieldIsAwaited
    {
        Task? _saving;
        async Task Run()
        {
            using var doc = Load();
            _saving = ShowAsync(doc);
            await _saving;
        }
    }

    void WorkOutlivesAScope()
    {
        using var scope = new DisposeScope();
        var doc = scope.Add(Load());
        _ = /*OWN003*/ ShowAsync(doc);
    }

    class OwnHandlerIsNeverRemoved : IDisposable
    {
        readonly Shared<Doc> _doc = Load();
        void Run() => Tick += /*OWN003*/ () => Show(_doc);
        public void Dispose() => _doc.Dispose();
    }

    class OwnHandlerIsRemovedByDispose : IDisposable
    {
        readonly Shared<Doc> _doc = Load();
        void Run() => Tick += OnTick;
        void OnTick() => Show(_doc);
        public void Dispose()
        {
            Tick -= OnTick;
            _doc.Dispose();
        }
    }

    class CalleeOfTheCalleeClones
    {
        void Run()
        {
            using var doc = Load();
            _ = ArchiveAsync(doc);
        }

        Task ArchiveAsync(Shared<Doc> doc) => WriteAsync(doc);
        async Task WriteAsync(Shared<Doc> doc)
        {
            using var mine = doc.Clone();
            await ShowAsync(mine);
        }
    }

    void LocalFunctionMovesBeforeItWaits()
    {
        using var doc = Open();
        _ = SaveAsync();
        async Task SaveAsync()
        {
            using var mine = doc.Move();
            await mine.Value.SaveAsync();
        }
    }

    async Task WorkIsOptional()
    {
        using var doc = Open();
        var saving = Check() ? doc.Value.SaveAsync() : null;
        if (saving is not null)
        {
            await saving;
        }
    }

    void AsyncLambdaClonesBeforeItWaits()
    {
        using var doc = Load();
        Paths.ToList().ForEach(async _ =>
        {
            using var mine = doc.Clone();
            await Pause();
            Show(mine);
        });
    }

    async Task OnlyTheStartOfAContinuationIsAwaited()
    {
        using var doc = Load();
        await /*OWN003*/ Task.CompletedTask.ContinueWith(
            _ => ShowAsync(doc), TaskContinuationOptions.ExecuteSynchronously);
    }

    async Task AllOfAContinuationIsAwaited()
    {
        using var doc = Load();
        var inner = await Task.CompletedTask.ContinueWith(
            _ => ShowAsync(doc), TaskContinuationOptions.ExecuteSynchronously);
        await inner;
    }

    void TimeoutOfAWaitIsIgnored()
    {
        using var doc = Load();
        var shown = /*OWN003*/ ShowAsync(doc);
        shown.Wait(0);
    }

    async Task RaceOfOne()
    {
        using var doc = Load();
        await await Task.WhenAny(new[] { ShowAsync(doc) });
    }

    async Task UsedAfterWorkHasTakenIt()
    {
        var doc = Load();
        var all = new List<Task> { Task.Run(() => { using (doc) { doc.Value.Print(); } }) };
        await Task.WhenAll(all);
        Show(/*OWN003*/ doc);
    }

    async Task RaceIsGivenUpOnByAToken(CancellationToken token)
    {
        using var doc = Load();
        var work = /*OWN003*/ ShowAsync(doc);
        await Task.WhenAny(work, Task.Delay(Timeout.Infinite, token));
        token.ThrowIfCancellationRequested();
        await work;
    }

    void AnotherLambdaIsRemoved()
    {
        using var doc = Load();
        Tick += /*OWN003*/ () => Show(doc);
        Tick -= () => Show(doc);
    }
}
