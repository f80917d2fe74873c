class Cases
{
    async Task PrefetchIsNotAlwaysAwaited()
    {
        var /*OWN004*/ loading = LoadAsync();
        if (Check())
        {
            return;
        }

        using var doc = await loading;
    }

    async Task PrefetchIsDisposedIfNotAwaited()
    {
        var loading = LoadAsync();
        if (Check())
        {
            loading.DisposeResult();
            return;
        }

        using var doc = await loading;
    }

    async Task TwoAreStartedAndTheFirstFails()
    {
        var first = LoadAsync();
        var /*OWN004*/ second = LoadAsync();
        using var a = await first;
        using var b = await second;
    }

    async Task WaitTimesOut()
    {
        using var doc = await /*OWN004*/ LoadAsync().WaitAsync(Limit);
    }

    async Task WaitIsCancelled(CancellationToken token)
    {
        var /*OWN004*/ loading = LoadAsync();
        using var doc = await loading.WaitAsync(token);
    }

    async Task LateResultIsDisposedByHand()
    {
        var loading = LoadAsync();
        try
        {
            using var doc = await loading.WaitAsync(Limit);
        }
        catch (TimeoutException)
        {
            _ = loading.ContinueWith(late => late.Result.Dispose(), TaskContinuationOptions.OnlyOnRanToCompletion);
        }
    }

    async Task WaitOrDispose()
    {
        using var doc = await LoadAsync().WaitOrDisposeAsync(Limit);
    }

    async Task WaitOrDisposeIsDropped()
    {
        var /*OWN004*/ doc = await LoadAsync().WaitOrDisposeAsync(Limit);
        Show(doc);
    }

    async Task WhenAllFailsHalfway()
    {
        var docs = await /*OWN004*/ Task.WhenAll(LoadAsync(), LoadAsync());
        docs.ToList().DisposeAll();
    }

    async Task WhenAllOfAQuery()
    {
        foreach (var doc in await /*OWN004*/ Task.WhenAll(Paths.Select(path => LoadAsync(path))))
        {
            doc.Dispose();
        }
    }

    async Task WhenAllOfLocals()
    {
        var /*OWN004*/ a = LoadAsync();
        var /*OWN004*/ b = LoadAsync();
        await Task.WhenAll(a, b);
        using var first = await a;
        using var second = await b;
    }

    async Task WhenAllIsCleanedUpByHand()
    {
        var tasks = Paths.Select(LoadAsync).ToList();
        try
        {
            await Task.WhenAll(tasks);
        }
        finally
        {
            foreach (var task in tasks.Where(task => task.IsCompletedSuccessfully))
            {
                task.Result.Dispose();
            }
        }
    }

    async Task<Shared<Doc>[]> AllOrNone() => await OwnerTasks.WhenAll(Paths.Select(LoadAsync));

    async Task AllAreOnlyRead()
    {
        var /*OWN004*/ docs = await OwnerTasks.WhenAll(LoadAsync(), LoadAsync());
        Show(docs[0]);
    }

    async Task WhenAnyLeavesTheLoser()
    {
        using var doc = await await /*OWN004*/ Task.WhenAny(LoadAsync(), LoadAsync());
    }

    async Task WhenAnyOfLocalsLeavesTheLoser()
    {
        var near = LoadAsync();
        var far = LoadAsync();
        var winner = await /*OWN004*/ Task.WhenAny(near, far);
        using var doc = await winner;
    }

    async Task LoserIsDisposed()
    {
        var near = LoadAsync();
        var far = LoadAsync();
        var winner = await Task.WhenAny(near, far);
        (winner == near ? far : near).DisposeResult();
        using var doc = await winner;
    }

    async Task FirstToSucceed()
    {
        using var doc = await OwnerTasks.WhenAny(LoadAsync(), LoadAsync());
    }

    async Task<Shared<Doc>> RaceWithADelay()
    {
        var /*OWN004*/ loading = LoadAsync();
        if (await Task.WhenAny(loading, Task.Delay(50)) != loading)
        {
            throw new TimeoutException();
        }

        return await loading;
    }

    void TaskIsAdopted()
    {
        using var doc = /*OWN015*/ Shared.Create(Task.FromResult(new Doc()));
    }

    void AsyncLambdaIsDerived(Shared<Doc> doc)
    {
        using var child = /*OWN015*/ doc.Derive(async _ =>
        {
            await Task.CompletedTask;
            return new Doc();
        });
    }

    void AwaitIsMissing()
    {
        using var /*OWN015*/ doc = Task.FromResult(Load());
    }

    void TaskOfANumberIsAdopted()
    {
        using var count = Shared.Create(Task.FromResult(1));
    }

    Task<int> ContinuationOnlyReadsTheResult() => /*OWN004*/ LoadAsync().ContinueWith(
        done => done.GetAwaiter().GetResult().Value.Size, TaskContinuationOptions.ExecuteSynchronously);

    Task ContinuationDisposesTheResult() => LoadAsync().ContinueWith(
        done => done.GetAwaiter().GetResult().Dispose(), TaskContinuationOptions.ExecuteSynchronously);

    class ResultIsHiddenByAPlainTask
    {
        static Task WarmUpAsync() => /*OWN004*/ LoadAsync();
        async Task Run() => await WarmUpAsync();
    }
}
