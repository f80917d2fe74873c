class Cases : Fixture
{
    Image Returned()
    {
        using var image = Open();
        return /*OWN007*/ image.Value;
    }

    Image ReturnedThroughALocal()
    {
        using (var image = Load())
        {
            var value = image.Value;
            return /*OWN007*/ value;
        }
    }

    Image ReturnedThroughFinally()
    {
        var image = Open();
        try
        {
            return /*OWN007*/ image.Value;
        }
        finally
        {
            image.Dispose();
        }
    }

    Image ReturnedAfterDispose()
    {
        var image = Open();
        var value = image.Value;
        image.Dispose();
        return /*OWN007*/ value;
    }

    Image ReturnedFromALease()
    {
        using var lease = _slot.Lease();
        return /*OWN007*/ lease.Value;
    }

    Image? ReturnedFromALock()
    {
        using var image = _weak.Lock();
        return /*OWN007*/ image?.Value;
    }

    async Task<Image> ReturnedFromAnAsyncMethod()
    {
        await using var image = await OpenAsync();
        return /*OWN007*/ image.Value;
    }

    (Image, int) ReturnedInATuple()
    {
        using var image = Open();
        return (/*OWN007*/ image.Value, 1);
    }

    Memory<byte> MemoryReturned()
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        return /*OWN007*/ buffer.Value;
    }

    ReadOnlySpan<byte> SpanReturned()
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        return /*OWN007*/ buffer.Value.Span.Slice(2);
    }

    ReadOnlyMemory<byte> RangeReturned()
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        return /*OWN007*/ buffer.Value[1..];
    }

    Memory<byte> MemoryOfTheValueReturned()
    {
        using var image = Open();
        return /*OWN007*/ image.Value.Pixels;
    }

    void AssignedToOut(out Image value)
    {
        using var image = Open();
        value = /*OWN007*/ image.Value;
    }

    void StoredInAField()
    {
        using var image = Open();
        _image = /*OWN007*/ image.Value;
    }

    void StoredInTheCallersList(List<Image> all)
    {
        using var image = Open();
        all.Add(/*OWN007*/ image.Value);
    }

    void UsedAfterDispose()
    {
        var image = Open();
        var value = image.Value;
        image.Dispose();
        /*OWN007*/
        value.Draw();
    }

    void UsedAfterItsUsing()
    {
        Image value;
        using (var image = Open())
        {
            value = image.Value;
        }

        /*OWN007*/
        value.Draw();
    }

    void UsedAfterItsNextOwner()
    {
        var a = Open();
        var value = a.Value;
        var b = a.Move();
        b.Dispose();
        /*OWN007*/
        value.Draw();
    }

    void UsedAfterReset()
    {
        var value = _unique!.Value;
        Unique.Reset(ref _unique, Open());
        /*OWN007*/
        value.Draw();
    }

    void SpanUsedAfterDispose()
    {
        var buffer = OwnedMemory.Rent<byte>(8);
        var span = buffer.Value.Span;
        buffer.Dispose();
        /*OWN007*/
        span[0] = 1;
    }

    class OnlyASlotKeepsWhatIsLent : Fixture
    {
        public Image Unmarked { get { using var image = _slot.Lease(); return /*OWN007*/ image.Value; } }

        [Borrowed]
        public Image Made { get { using var image = Load(); return /*OWN007*/ image.Value; } }
    }
}
