using System.Buffers;

namespace FanOut;

/// <summary>The shared pool, counted, to show that every buffer comes back.</summary>
internal sealed class CountingPool : ArrayPool<byte>
{
    private readonly Lock _lock = new();

    public long Rented { get; private set; }

    public long Returned { get; private set; }

    public long MostInUse { get; private set; }

    public override byte[] Rent(int minimumLength)
    {
        lock (_lock)
        {
            Rented++;
            MostInUse = Math.Max(MostInUse, Rented - Returned);
        }

        return Shared.Rent(minimumLength);
    }

    public override void Return(byte[] array, bool clearArray = false)
    {
        Shared.Return(array, clearArray);
        lock (_lock)
        {
            Returned++;
        }
    }
}
