// The unsafe forms that docs/buffers.md lists as reported.
class Cases : Fixture
{
    ValueTask<int> ReadIsReturned(Stream stream)
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        return /*OWN003*/ stream.ReadAsync(buffer.Value);
    }

    void ReadIsDiscarded(Stream stream)
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        _ = /*OWN003*/ stream.ReadAsync(buffer.Value);
    }

    async Task ReadIsAwaitedAfterDispose(Stream stream)
    {
        var buffer = OwnedMemory.Rent<byte>(8);
        var read = /*OWN003*/ stream.ReadAsync(buffer.Value);
        buffer.Dispose();
        await read;
    }

    async Task ReadIsAbandonedByWaitAsync(Stream stream, CancellationToken token)
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        await /*OWN003*/ stream.ReadAsync(buffer.Value).AsTask().WaitAsync(token);
    }

    async Task ReadIsAbandonedByWhenAny(Stream stream)
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        await Task.WhenAny(/*OWN003*/ stream.ReadAsync(buffer.Value).AsTask(), Task.Delay(5));
    }

    void MemoryIsStored(Memory<byte>[] kept)
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        kept[0] = /*OWN007*/ buffer.Value;
    }

    Span<byte> SpanIsReturned()
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        return /*OWN007*/ buffer.Value.Span;
    }

    byte SpanIsUsedAfterDispose()
    {
        var buffer = OwnedMemory.Rent<byte>(8);
        var span = buffer.Value.Span;
        buffer.Dispose();
        return /*OWN007*/ span[0];
    }
}
