using System.Buffers;
using System.Runtime.InteropServices;
using Ownership.Buffers;

namespace Ownership.Tests;

public class RentTests
{
    [Theory]
    [InlineData(false, 7)]
    [InlineData(true, 0)]
    public void Rent_FromTheSharedPool_ReturnsTheArrayAndGoesStale(bool clearOnRelease, int left)
    {
        var owner = OwnedMemory.Rent<short>(3, clearOnRelease: clearOnRelease);
        Memory<short> stale = owner.Value;
        short[] array = ArrayOf(stale);
        stale.Span[0] = 7;

        owner.Dispose();

        using var next = OwnedMemory.Rent<short>(3);
        Assert.Same(array, ArrayOf(next.Value));
        Assert.Throws<ObjectDisposedException>(() => stale.Span.Length);
        Assert.Equal(left, array[0]);
    }

    [Fact]
    public void Rent_ReferencesFromTheSharedPool_AreCleared()
    {
        var owner = OwnedMemory.Rent<Probe>(3);
        Probe[] array = ArrayOf(owner.Value);
        owner.Value.Span[0] = new Probe();

        owner.Dispose();

        Assert.Null(array[0]);
    }

    [Fact]
    public void Rent_PoolGivesNull_SaysSo() => Assert.Contains(
        "returned null", Assert.Throws<InvalidOperationException>(() => OwnedMemory.Rent(1, new NullPool())).Message);

    [Fact]
    public void Dispose_AlsoThroughTheMemoryManager_ReturnsOnce()
    {
        var pool = new CountingPool<byte>();
        var owner = OwnedMemory.Rent(1, pool);
        Assert.True(MemoryMarshal.TryGetMemoryManager<byte, MemoryManager<byte>>(owner.Value, out var manager));

        ((IDisposable)manager).Dispose();
        owner.Dispose();

        Assert.Single(pool.Returned);
    }

    [Fact]
    public async Task Span_AfterTheReleaseInAWorkItemOfThePool_Throws()
    {
        var owner = OwnedMemory.Rent<byte>(1);
        Memory<byte> stale = owner.Value;
        owner.Dispose();
        var failure = new TaskCompletionSource<Exception>();

        ThreadPool.UnsafeQueueUserWorkItem(_ => failure.SetResult(Record.Exception(() => stale.Span.Length)), null);

        Assert.IsType<ObjectDisposedException>(await failure.Task);
    }

    private static T[] ArrayOf<T>(Memory<T> memory) =>
        MemoryMarshal.TryGetArray<T>(memory, out var segment) ? segment.Array : null;

    private sealed class NullPool : ArrayPool<byte>
    {
        public override byte[] Rent(int minimumLength) => null;

        public override void Return(byte[] array, bool clearArray = false) => throw new NotSupportedException();
    }
}
