class Cases : Fixture
{
    void Copied()
    {
        using var a = Load();
        var b = /*OWN002*/ a;
    }

    void CopiedIntoASecondUsing()
    {
        using var a = Load();
        using var b = /*OWN002*/ a;
    }

    void CloneCopied(Shared<Image> image)
    {
        var a = image.Clone();
        var b = /*OWN002*/ a;
        b.Dispose();
        a.Dispose();
    }

    void LockCopied()
    {
        if (_weak.TryLock(out var a))
        {
            var b = /*OWN002*/ a;
            _shared = b;
            a.Dispose();
        }
    }

    void LeaseCopied()
    {
        using var lease = _slot.Lease();
        var copy = /*OWN002*/ lease;
    }

    Lease<Image> LeaseReturnedFromItsUsing()
    {
        using var lease = _slot.Lease();
        return /*OWN002*/ lease;
    }

    void BorrowStored(Shared<Image> image) => _shared = /*OWN002*/ image;

    void BorrowStoredThroughAName(Shared<Image> image)
    {
        var same = image;
        _shared = /*OWN002*/ same;
    }

    void BorrowStoredInAProperty(Shared<Image> image) => Current = /*OWN002*/ image;

    void BorrowStoredAfterANullGuard(Shared<Image>? image) => _shared = /*OWN002*/ image ?? throw new IOException();

    void BorrowStoredByIndexer(Shared<Image> image) => _byName["a"] = /*OWN002*/ image;

    void BorrowWritten(Shared<Image> image) => _channel.Writer.TryWrite(/*OWN002*/ image);

    void BorrowExchanged(Shared<Image> image) => Interlocked.Exchange(ref _shared, /*OWN002*/ image)?.Dispose();

    void BorrowInAnInitializer(Shared<Image> image) => Log(new Fixture { Current = /*OWN002*/ image });

    void BorrowedResultStored() => _other = /*OWN002*/ Peek();

    async Task UsingWritten()
    {
        using var image = Load();
        await _channel.Writer.WriteAsync(/*OWN002*/ image);
    }

    void UsingStoredInASlot()
    {
        using var image = Load();
        _slot.Store(/*OWN002*/ image);
    }

    Shared<Image> FieldReturned()
    {
        return /*OWN002*/ _shared!;
    }

    Shared<Image> FieldReturnedThroughCoalesce() => /*OWN002*/ _shared ?? Load();

    bool FieldAssignedToOut(out Shared<Image>? image)
    {
        image = /*OWN002*/ _shared;
        return image != null;
    }

    void FieldStoredInAnother() => _other = /*OWN002*/ _shared;

    void PropertyOfAnotherObjectStored(Fixture other) => _shared = /*OWN002*/ other.Current;

    void StoredTwice()
    {
        var image = Load();
        _shared = image;
        _other = /*OWN002*/ image;
    }

    Shared<Image> CachedAndReturned()
    {
        var image = Load();
        _byName["a"] = image;
        return /*OWN002*/ image;
    }

    void WrittenToEachChannel(ChannelWriter<Shared<Image>> a, ChannelWriter<Shared<Image>> b)
    {
        var image = Load();
        a.TryWrite(image);
        b.TryWrite(/*OWN002*/ image);
    }
}
