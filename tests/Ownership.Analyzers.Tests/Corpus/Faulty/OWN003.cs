class Cases : Fixture
{
    void AfterDispose()
    {
        var image = Open();
        image.Dispose();
        /*OWN003*/
        image.Value.Draw();
    }

    async Task AfterDisposeAsync()
    {
        var image = Open();
        await image.DisposeAsync();
        Show(/*OWN003*/ image);
    }

    void AfterMove()
    {
        var a = Open();
        using var b = a.Move();
        /*OWN003*/
        a.Value.Draw();
    }

    void AfterMoveToShared()
    {
        using var a = Open();
        using var b = a.MoveToShared();
        Show(/*OWN003*/ a);
    }

    void AfterMoveAs()
    {
        var a = Open();
        using var b = a.MoveAs<IDisposable>();
        Show(/*OWN003*/ a);
    }

    void AfterDetach()
    {
        var image = Open();
        using var value = image.Detach();
        Show(/*OWN003*/ image);
    }

    void AfterItWasGivenAway()
    {
        var image = Open();
        Consume(image);
        /*OWN003*/
        image.Value.Draw();
    }

    void AfterStore()
    {
        var image = Load();
        _slot.Store(image);
        Show(/*OWN003*/ image);
    }

    void AfterReset()
    {
        var image = Load();
        Shared.Reset(ref _shared, image);
        Show(/*OWN003*/ image);
    }

    void AfterTryMoveSucceeded()
    {
        using var image = Load();
        if (image.TryMoveToUnique(out var only))
        {
            only.Dispose();
            Show(/*OWN003*/ image);
        }
    }

    void AfterMoveToMemoryOwner()
    {
        var buffer = OwnedMemory.Rent<byte>(8);
        using var owner = buffer.MoveToMemoryOwner();
        /*OWN003*/
        buffer.Value.Span.Clear();
    }

    void AfterItsUsing()
    {
        var image = Open();
        using (image)
        {
            Work();
        }

        Show(/*OWN003*/ image);
    }

    void AfterItsScope()
    {
        Unique<Image> image;
        using (var scope = new DisposeScope())
        {
            image = scope.Add(Open());
        }

        Show(/*OWN003*/ image);
    }

    void AfterFinally()
    {
        var image = Open();
        try
        {
            Work();
        }
        finally
        {
            image.Dispose();
        }

        Show(/*OWN003*/ image);
    }

    void AfterACatch()
    {
        using var image = Open();
        try
        {
            Work();
        }
        catch (IOException)
        {
            image.Dispose();
        }

        Show(/*OWN003*/ image);
    }

    void OnOneBranch()
    {
        using var image = Open();
        if (Check())
        {
            Consume(image.Move());
        }

        Show(/*OWN003*/ image);
    }

    void InOneCase(int mode)
    {
        using var image = Open();
        switch (mode)
        {
            case 1:
                image.Dispose();
                break;
        }

        Show(/*OWN003*/ image);
    }

    void MovedInALoop(int[] items)
    {
        using var image = Open();
        foreach (var item in items)
        {
            Consume(/*OWN003*/ image.Move());
        }
    }

    void MovedTwice()
    {
        var image = Open();
        Consume(image.Move());
        Consume(/*OWN003*/ image.Move());
    }

    void ClonedAfterDispose()
    {
        var image = Load();
        image.Dispose();
        using var clone = /*OWN003*/ image.Clone();
    }

    Unique<Image> ReturnedAfterDispose()
    {
        var image = Open();
        image.Dispose();
        return /*OWN003*/ image;
    }

    void StoredAfterDispose()
    {
        var image = Open();
        image.Dispose();
        _list.Add(/*OWN003*/ image);
    }

    void FieldAfterDispose()
    {
        _unique!.Dispose();
        /*OWN003*/
        _unique.Value.Draw();
    }

    void ElementAfterDispose()
    {
        var image = _queue.Dequeue();
        image.Dispose();
        Show(/*OWN003*/ image);
    }

    void LeaseAfterDispose()
    {
        var lease = _slot.Lease();
        lease.Dispose();
        /*OWN003*/
        lease.Value.Draw();
    }

    void ScopeAfterMove()
    {
        using var scope = new DisposeScope();
        using var kept = scope.Move();
        /*OWN003*/
        scope.Add(Open());
    }

    void CapturedAfterDispose()
    {
        var image = Open();
        image.Dispose();
        _callback = () => /*OWN003*/ image.Value.Draw();
    }

    Task TaskReturned()
    {
        using var image = Load();
        return /*OWN003*/ ShowAsync(image);
    }

    Task TaskReturnedThroughALocal()
    {
        using var image = Load();
        var task = ShowAsync(image);
        return /*OWN003*/ task;
    }

    Task TaskOfTheValueReturned()
    {
        using (var image = Open())
        {
            return /*OWN003*/ image.Value.SaveAsync();
        }
    }

    Task BackgroundTaskReturned()
    {
        using var image = Open();
        return /*OWN003*/ Task.Run(() => image.Value.Draw());
    }

    Func<int> LambdaReturned()
    {
        using var image = Open();
        return /*OWN003*/ () => image.Value.Width;
    }

    Action LocalFunctionReturned()
    {
        using var image = Open();
        return /*OWN003*/ Draw;
        void Draw() => Show(image);
    }

    void LambdaStored()
    {
        using var image = Open();
        _callback = /*OWN003*/ () => Show(image);
    }

    void LambdaRunAfterDispose()
    {
        var image = Open();
        Action draw = () => Show(image);
        image.Dispose();
        /*OWN003*/
        draw();
    }

    IEnumerable<int> LazyQueryReturned(int[] items)
    {
        using var image = Open();
        return /*OWN003*/ items.Select(item => item * image.Value.Width);
    }
}
