class Cases : Fixture
{
    void AskingASpentHandle()
    {
        var image = Load();
        image.Dispose();
        Log(image.IsAlive);
        Log(image.UseCount);
        Log(image.ToString());
        image.Dispose();
    }

    void TryOnASpentHandle()
    {
        var image = Load();
        image.Dispose();
        if (image.TryClone(out var clone))
        {
            clone.Dispose();
        }
    }

    void ChainOfMoves()
    {
        using var image = Open().MoveAs<IDisposable>().MoveToShared();
    }

    void Detach()
    {
        var image = Open();
        using var value = image.Detach();
        value.Draw();
    }

    Image DetachedValueIsReturned()
    {
        using var image = Open();
        var value = image.Value;
        image.Detach();
        return value;
    }

    void TryMoveToUnique()
    {
        var image = Load();
        if (image.TryMoveToUnique(out var only))
        {
            Consume(only);
        }
        else
        {
            Show(image);
            image.Dispose();
        }
    }

    void TryLockWithEarlyReturn()
    {
        if (!_weak.TryLock(out var image))
        {
            return;
        }

        Consume(image);
    }

    void TryLockResultInAFlag()
    {
        var isLocked = _weak.TryLock(out var image);
        if (isLocked)
        {
            image!.Dispose();
        }
    }

    void TryLockBehindAnotherTest(bool wanted)
    {
        if (wanted && _weak.TryLock(out var image))
        {
            image.Dispose();
        }
    }

    void TryLockThenNullTest()
    {
        _weak.TryLock(out var image);
        image?.Dispose();
    }

    Shared<Image> TryLockOrLoad() => _weak.TryLock(out var image) ? image : Load();

    Shared<Image> TryLockOrFill()
    {
        if (!_weak.TryLock(out var image))
        {
            image = Load();
        }

        return image;
    }

    bool OutPassedOn(out Shared<Image>? image) => _weak.TryLock(out image);

    void ExpectedToBeExpired()
    {
        Debug.Assert(!_weak.TryLock(out _));
        Debug.Assert(_weak.Lock() is null);
    }

    void ExpectedToBeShared()
    {
        using var image = Load();
        using var clone = image.Clone();
        Debug.Assert(!image.TryMoveToUnique(out _) && !clone.TryMoveToUnique(out _));
        Show(image);
    }

    void TryOnASpentHandleYieldsNothing()
    {
        var image = Load();
        image.Dispose();
        if (image.TryClone(out _))
        {
            Fail();
        }
    }

    void ExpectedToThrow()
    {
        var image = Load();
        image.Dispose();
        Throws(() => image.Clone());
        static void Throws(Action act) => act();
    }

    void WeakIsNoOwner()
    {
        using var image = Load();
        var weak = image.ToWeak();
        var copy = weak;
        _weak = copy;
        image.ToWeak();
    }

    void Reset()
    {
        Unique<Image>? image = Open();
        Unique.Reset(ref image, Open());
        Show(image!);
        Unique.Reset(ref image);
    }

    void ResetAField()
    {
        var next = Load();
        Shared.Reset(ref _shared, next);
        Show(_shared!);
    }

    void Swap()
    {
        Unique<Image>? full = Open();
        Unique<Image>? empty = null;
        Unique.Swap(ref full, ref empty);
        empty!.Dispose();
    }

    void MakeExclusive()
    {
        var image = _shared!.Clone();
        Shared.MakeExclusive(ref image, _ => new Image()).Width = 2;
        image.Dispose();
    }

    void Scope()
    {
        using var scope = new DisposeScope();
        var image = scope.Add(Open());
        Show(image);
        scope.Add(new Image()).Draw();
    }

    void ScopeLeavesTheHandleAlive()
    {
        using var scope = new DisposeScope();
        var image = Open();
        scope.Add(image);
        Show(image);
    }

    void ScopeOfTheCaller(DisposeScope scope) => Show(scope.Add(Load()));

    void Slot()
    {
        using var slot = new AtomicShared<Image>(Load());
        slot.Store(Load());
        slot.Exchange(Load())?.Dispose();
        using var image = slot.Load();
    }

    void CompareAndStoreBorrows()
    {
        using var seen = _slot.Load();
        using var next = Load();
        while (!_slot.CompareAndStore(seen, next))
        {
            Show(next);
        }
    }

    int Lease()
    {
        using var lease = _slot.Lease();
        return lease.Value.Width;
    }

    void TryLease()
    {
        if (_weak.TryLease(out var lease))
        {
            using (lease)
            {
                lease.Value.Draw();
            }
        }
    }

    Lease<Image> LeaseIsReturned() => _slot.Lease();

    void LeaseOutlivesItsHandle()
    {
        var image = Load();
        using var lease = image.Lease();
        image.Dispose();
        lease.Value.Draw();
    }

    Shared<string> Projection()
    {
        using var image = Load();
        return image.Project(whole => whole.Name);
    }

    Shared<Memory<byte>> Slice()
    {
        using var whole = OwnedMemory.Rent<byte>(8).MoveToShared();
        return whole.Slice(0, 4);
    }

    IMemoryOwner<byte> MoveToMemoryOwner()
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        return buffer.MoveToMemoryOwner();
    }

    async Task Cache(SharedCache<int, Image> cache)
    {
        using var a = cache.GetOrCreate(1, _ => new Image());
        using var b = await cache.GetOrCreateAsync(2, (_, _) => Task.FromResult(new Image()));
    }
}
