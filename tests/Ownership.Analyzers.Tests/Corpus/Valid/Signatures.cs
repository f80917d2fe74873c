class Cases : Fixture
{
    void BorrowIsNamed(Shared<Image> image)
    {
        var same = image;
        Show(same);
    }

    void BorrowIsChosen(Shared<Image> a, Shared<Image> b)
    {
        var wider = a.Value.Width > b.Value.Width ? a : b;
        Show(wider);
    }

    void BorrowInABorrowedField(Shared<Image> image) => _lent = image;

    void FieldIsNamed()
    {
        var image = _shared;
        Show(image!);
    }

    void FieldIsLent()
    {
        Show(_unique!);
        Show(Peek());
        Show(Current!);
    }

    void ExchangeAndDispose() => Interlocked.Exchange(ref _shared, Load())?.Dispose();

    void CompareExchange()
    {
        var image = Load();
        if (Interlocked.CompareExchange(ref _shared, image, null) != null)
        {
            image.Dispose();
        }
    }

    void ReplaceAField()
    {
        var old = _unique;
        _unique = Open();
        old?.Dispose();
    }

    void ReplaceAFieldNamedByAPattern()
    {
        if (_unique is { } old)
        {
            _unique = Open();
            old.Dispose();
            Show(_unique);
        }
    }

    void DisposeAndRefillAField()
    {
        _unique?.Dispose();
        _unique = Open();
        Show(_unique);
    }

    void RefilledByAnotherMethod()
    {
        _unique?.Dispose();
        ReplaceAField();
        Show(_unique!);
    }

    Unique<Image>? TakeFromAField()
    {
        var image = _unique;
        _unique = null;
        return image;
    }

    void RotateFields()
    {
        _other?.Dispose();
        _other = _shared;
        _shared = Load();
    }

    Shared<Image> CloneOfALazyField() => (_shared ??= Load()).Clone();

    [return: Borrowed] Shared<Image> LendOn(Shared<Image> image) => Check() ? image : _shared!;

    void TakenAndStored([TakesOwnership] Unique<Image> image) => _list.Add(image);

    Unique<Image> TakenAndReturned([TakesOwnership] Unique<Image> image) => image;

    void TakenAndPassedOn([TakesOwnership] Shared<Image>? image)
    {
        if (image is null)
        {
            return;
        }

        Consume(image);
    }

    void ByReference(ref Unique<Image> image)
    {
        image.Dispose();
        image = Open();
    }

    void OutIsFilled(out Unique<Image> image)
    {
        var made = Open();
        Show(made);
        image = made;
    }

    void OutIsTaken()
    {
        OpenInto(out var image);
        image.Dispose();
    }

    (Unique<Image>, int) InATuple()
    {
        var image = Open();
        return (image, 1);
    }

    void Deconstructed()
    {
        var (left, right) = OpenPair();
        left.Dispose();
        Consume(right);
    }

    void TupleInALocal()
    {
        var pair = OpenPair();
        Consume(pair.Left);
        pair.Right.Dispose();
    }

    void TupleWithAFlag()
    {
        var (isOpen, image) = Attempt();
        if (isOpen)
        {
            image!.Dispose();
        }

        (bool, Unique<Image>?) Attempt() => (true, Open());
    }

    IDisposable AsAnInterface()
    {
        var image = Open();
        return image;
    }

    void DisposedThroughAnInterface()
    {
        var image = Open();
        ((IDisposable)image).Dispose();
    }

    Unique<Image> LoggedThenReturned()
    {
        var image = Open();
        Log(image);
        return image;
    }

    void Generic<T>(T item) where T : IDisposable => item.Dispose();
}
