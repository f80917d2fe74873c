using System.Buffers;
using Ownership.Buffers;
using static Ownership.ConcurrencyTests.Explorer;

namespace Ownership.ConcurrencyTests;

public class BufferRaceTests
{
    [Fact]
    public void Pin_AgainstRelease_KeepsTheStorageOrThrows() => Explore(() =>
    {
        var storage = new Resource();
        var owner = OwnedMemory.Rent(8, new OneArrayPool(storage));
        Memory<byte> memory = owner.Value;
        void PinAndUse() => UnlessSpent(() =>
        {
            using MemoryHandle pin = memory.Pin();
            storage.Use();
        });

        Race(owner.Dispose, PinAndUse, PinAndUse);

        Assert.True(storage.IsReleased);
    });

    private sealed class OneArrayPool(Resource storage) : ArrayPool<byte>
    {
        public override byte[] Rent(int minimumLength) => new byte[minimumLength];

        public override void Return(byte[] array, bool clearArray = false) => storage.Dispose();
    }
}
