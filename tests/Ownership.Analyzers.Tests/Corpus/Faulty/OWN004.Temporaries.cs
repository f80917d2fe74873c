class Cases : Fixture
{
    void Discarded() => /*OWN004*/ Open();

    void DiscardedExplicitly() => _ = /*OWN004*/ Open();

    void CloneDiscarded(Shared<Image> image)
    {
        /*OWN004*/
        image.Clone();
    }

    void MoveDiscarded()
    {
        using var image = Open();
        /*OWN004*/
        image.Move();
    }

    void ExchangeDiscarded() => /*OWN004*/ _slot.Exchange(Load());

    async Task AwaitedAndDiscarded() => /*OWN004*/ await OpenAsync();

    void TaskDiscarded() => /*OWN004*/ OpenAsync();

    void OutDiscarded()
    {
        if (_weak.TryLock(out /*OWN004*/ _))
        {
            Work();
        }
    }

    void HalfOfAPairDiscarded()
    {
        var (left, /*OWN004*/ _) = OpenPair();
        left.Dispose();
    }

    void OnlyItsValueIsUsed() => /*OWN004*/ Open().Value.Draw();

    void OnlyItsValueIsUsedIfAny() => /*OWN004*/ _weak.Lock()?.Value.Draw();

    bool OnlyTestedForNull() => /*OWN004*/ _weak.Lock() != null;

    int LeaseOnlyRead() => /*OWN004*/ _slot.Lease().Value.Width;

    Weak<Image> OnlyItsWeakIsKept() => /*OWN004*/ Load().ToWeak();

    Shared<Memory<byte>> OnlyASliceIsKept() => /*OWN004*/ OwnedMemory.Rent<byte>(8).MoveToShared().Slice(0, 4);

    void PassedToABorrower() => Show(/*OWN004*/ Open());

    void ClonePassedToABorrower(Shared<Image> image) => Show(/*OWN004*/ image.Clone());

    void MovedToABorrower()
    {
        using var image = Open();
        Show(/*OWN004*/ image.Move());
    }

    void StoredInABorrowedField() => _lent = /*OWN004*/ Load();

    void Overwritten()
    {
        var image = Open();
        /*OWN004*/
        image = Open();
        image.Dispose();
    }

    void OverwrittenWithNull()
    {
        var image = Open();
        /*OWN004*/
        image = null;
    }

    void OverwrittenWithItsClone()
    {
        var image = Load();
        /*OWN004*/
        image = image.Clone();
        image.Dispose();
    }

    void OverwrittenInALoop()
    {
        Unique<Image>? image = null;
        while (Check())
        {
            /*OWN004*/
            image = Open();
        }

        image?.Dispose();
    }

    void OverwrittenByOut()
    {
        var image = Open();
        OpenInto(out /*OWN004*/ image);
        image.Dispose();
    }

    void FieldOverwritten()
    {
        _unique = Open();
        /*OWN004*/
        _unique = Open();
    }
}
