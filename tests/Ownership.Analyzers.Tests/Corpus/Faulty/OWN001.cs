class Cases : Fixture
{
    void Copied()
    {
        var a = Open();
        var b = /*OWN001*/ a;
        Show(a);
        b.Dispose();
    }

    void CopiedFromAUsing()
    {
        using var a = Open();
        var b = /*OWN001*/ a;
        Show(b);
    }

    void CopiedIntoAUsing()
    {
        var a = Open();
        using var b = /*OWN001*/ a;
        a.Dispose();
    }

    void AssignedLater()
    {
        var a = Open();
        Unique<Image> b;
        b = /*OWN001*/ a;
        Show(a);
        b.Dispose();
    }

    void CopiedThroughAConditional()
    {
        using var a = Open();
        using var b = Open();
        var chosen = Check() ? /*OWN001*/ a : /*OWN001*/ b;
        _unique = chosen;
    }

    void CopiedFromATakenParameter([TakesOwnership] Unique<Image> image)
    {
        var copy = /*OWN001*/ image;
        copy.Dispose();
        image.Dispose();
    }

    void CopiedInALambda() => _callback = () =>
    {
        using var a = Open();
        var b = /*OWN001*/ a;
    };

    void CopiedByDeconstruction()
    {
        using var a = Open();
        var (b, count) = (/*OWN001*/ a, 1);
    }

    Unique<Image> UsingReturned()
    {
        using var image = Open();
        return /*OWN001*/ image;
    }

    Unique<Image> UsingStatementReturned()
    {
        var image = Open();
        using (image)
        {
            return /*OWN001*/ image;
        }
    }

    async Task<Unique<Image>> AwaitUsingReturned()
    {
        await using var image = await OpenAsync();
        return /*OWN001*/ image;
    }

    Task<Unique<Image>> UsingReturnedInATask()
    {
        using var image = Open();
        return Task.FromResult(/*OWN001*/ image);
    }

    (Unique<Image>, int) UsingReturnedInATuple()
    {
        using var image = Open();
        return (/*OWN001*/ image, 1);
    }

    void UsingStoredInAField()
    {
        using var image = Open();
        _unique = /*OWN001*/ image;
    }

    void UsingAddedToAList()
    {
        using var image = Open();
        _list.Add(/*OWN001*/ image);
    }

    void UsingStoredInAnArray(Unique<Image>[] all)
    {
        using var image = Open();
        all[0] = /*OWN001*/ image;
    }

    void UsingGivenAway()
    {
        using var image = Open();
        Consume(/*OWN001*/ image);
    }

    void UsingAddedToAScope(DisposeScope scope)
    {
        using var image = Open();
        scope.Add(/*OWN001*/ image);
    }

    void UsingAssignedToOut(out Unique<Image> result)
    {
        using var image = Open();
        result = /*OWN001*/ image;
    }

    Unique<Image> FieldReturned() => /*OWN001*/ _unique!;

    void FieldGivenAway() => Consume(/*OWN001*/ _unique!);

    void FieldEnqueued() => _queue.Enqueue(/*OWN001*/ _unique!);

    void BorrowStored(Unique<Image> image) => _unique = /*OWN001*/ image;

    Unique<Image> BorrowReturned(Unique<Image> image) => /*OWN001*/ image;

    void BorrowGivenAway(Unique<Image> image) => Consume(/*OWN001*/ image);

    void AddedTwice()
    {
        var image = Open();
        _list.Add(image);
        _queue.Enqueue(/*OWN001*/ image);
    }

    void GivenAwayTwice()
    {
        var image = Open();
        Consume(image);
        Consume(/*OWN001*/ image);
    }

    Unique<Image> StoredAndReturned()
    {
        var image = Open();
        _unique = image;
        return /*OWN001*/ image;
    }

    void AddedInALoop()
    {
        var image = Open();
        do
        {
            _list.Add(/*OWN001*/ image);
        }
        while (Check());
    }
}
