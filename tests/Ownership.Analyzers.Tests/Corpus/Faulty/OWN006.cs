class Cases : Fixture
{
    void TwoShared()
    {
        var value = new Image();
        using var a = Shared.Create(value);
        using var b = Shared.Create(/*OWN006*/ value);
    }

    void UniqueAndShared()
    {
        var value = new Image();
        using var a = new Unique<Image>(value);
        using var b = new Shared<Image>(/*OWN006*/ value);
    }

    void Parameter(Image value)
    {
        Consume(Unique.Create(value));
        Consume(Unique.Create(/*OWN006*/ value));
    }

    void Field()
    {
        using var a = Shared.Create(_image!);
        using var b = Shared.Create(/*OWN006*/ _image!);
    }

    void ThroughASecondName()
    {
        var value = new Image();
        var same = value;
        using var a = Shared.Create(value);
        using var b = Shared.Create(/*OWN006*/ same);
    }

    void InALoop(Image value)
    {
        while (Check())
        {
            _list.Add(Unique.Create(/*OWN006*/ value));
        }
    }

    void OnOnePath(Image value)
    {
        if (Check())
        {
            _shared = Shared.Create(value);
        }

        _other = Shared.Create(/*OWN006*/ value);
    }

    void AfterItsRelease(Image value)
    {
        Unique.Create(value).Dispose();
        using var again = Unique.Create(/*OWN006*/ value);
    }

    void WithReleaseActions(byte[] array, ArrayPool<byte> pool)
    {
        using var a = Shared.Create(array, rented => pool.Return(rented));
        using var b = Shared.Create(/*OWN006*/ array, rented => pool.Return(rented));
    }

    void MemoryOwner(IMemoryOwner<byte> owner)
    {
        using var a = OwnedMemory.Adopt(owner);
        using var b = OwnedMemory.Adopt(/*OWN006*/ owner);
    }

    Shared<Image> ValueOfAHandle(Shared<Image> image) => Shared.Create(/*OWN006*/ image.Value);

    Unique<Image> ValueThroughALocal(Shared<Image> image)
    {
        var value = image.Value;
        return new(/*OWN006*/ value);
    }

    void ValueOfALease()
    {
        using var lease = _slot.Lease();
        using var image = Shared.Create(/*OWN006*/ lease.Value);
    }

    void ValueAddedToAScope(DisposeScope scope) => scope.Add(/*OWN006*/ _unique!.Value);
}
