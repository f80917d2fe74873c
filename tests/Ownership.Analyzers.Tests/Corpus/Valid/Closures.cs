class Cases : Fixture
{
    void DisposedInAContinuation()
    {
        var image = Load();
        ShowAsync(image).ContinueWith(_ => image.Dispose());
    }

    Task ContinuationIsReturned()
    {
        var image = Load();
        return ShowAsync(image).ContinueWith(_ => image.Dispose());
    }

    void ResultDisposedInAContinuation() => OpenAsync().ContinueWith(task => task.Result.Dispose());

    void PassedAsState()
    {
        var image = Open();
        ThreadPool.QueueUserWorkItem(state => ((Unique<Image>)state!).Dispose(), image);
    }

    Task CloneForABackgroundTask(Shared<Image> image)
    {
        var clone = image.Clone();
        return Task.Run(() =>
        {
            using (clone)
            {
                Show(clone);
            }
        });
    }

    Task MovedIntoABackgroundTask()
    {
        using var image = Open();
        var moved = image.Move();
        return Task.Run(() => Consume(moved));
    }

    async Task AwaitedInsideTheUsing()
    {
        using var image = Load();
        await Task.Run(() => Show(image));
    }

    async Task AwaitedLater()
    {
        using var image = Load();
        var first = ShowAsync(image);
        var second = ShowAsync(image);
        await Task.WhenAll(first, second);
    }

    Task WaitedForThenReturned()
    {
        using var image = Load();
        var task = ShowAsync(image);
        task.Wait();
        return task;
    }

    Task BorrowPassedOn(Shared<Image> image) => ShowAsync(image);

    Task<int> FinishedTask()
    {
        using var image = Open();
        return Task.FromResult(image.Value.Width);
    }

    List<int> QueryIsRunInside(int[] items)
    {
        using var image = Open();
        return items.Select(item => item * image.Value.Width).ToList();
    }

    Func<int> CapturesOnlyACopy()
    {
        using var image = Open();
        var width = image.Value.Width;
        return () => width;
    }

    Func<bool> CapturesOnlyToAsk()
    {
        using var image = Open();
        return () => image.IsAlive;
    }

    void LambdaInsideATry()
    {
        try
        {
            using var image = Load();
            Task.Run(() =>
            {
                using var clone = image.Clone();
                Show(clone);
            }).Wait();
        }
        catch (IOException)
        {
            Work();
        }
    }

    void MethodGroup(CancellationToken token)
    {
        var image = Open();
        token.Register(image.Dispose);
    }

    void AssignedInALambda()
    {
        Unique<Image>? image = null;
        Action open = () => image = Open();
        open();
        image?.Dispose();
    }

    void CapturedBeforeItIsAssigned()
    {
        Unique<Image>? image = null;
        _callback = () => image?.Dispose();
        image = Open();
    }

    void DisposedByALocalFunction()
    {
        var image = Open();
        Finish();
        void Finish() => image.Dispose();
    }

    void ReopenedByALocalFunction()
    {
        var image = Open();
        image.Dispose();
        Reopen();
        Consume(image);
        void Reopen() => image = Open();
    }

    void LocalFunctionThatTakes()
    {
        Sink(Open());
        static void Sink([TakesOwnership] Unique<Image> image) => image.Dispose();
    }

    Func<Unique<Image>> Factory() => () => Open();

    void GivenToADelegate(Action<Unique<Image>> sink) => sink(Open());

    void LentToADelegate(Action<Shared<Image>> visit)
    {
        using var image = Load();
        visit(image);
        visit(image);
    }

    async Task TaskKeptThenAwaited()
    {
        var opening = OpenAsync();
        Work();
        using var image = await opening;
    }

    async Task TasksAwaitedTogether()
    {
        var a = OpenAsync();
        var b = OpenAsync();
        await OwnerTasks.WhenAll(a, b);
        Show(a.Result);
        a.Result.Dispose();
        (await b).Dispose();
    }

    Task<Unique<Image>> TaskPassedOn() => OpenAsync();

    ValueTask<Shared<Image>> CloneInAValueTask() => new(_shared!.Clone());

    async Task CalleeClonesFirst()
    {
        var image = Load();
        var showing = ShowAsync(image);
        image.Dispose();
        await showing;
    }
}
