namespace Ownership.Soak;

/// <summary>Counts every way in which a release can go wrong.</summary>
internal sealed class Resource : IDisposable
{
    private static long s_created, s_released, s_early, s_double;

    private int _isReleased;

    public Resource() => Interlocked.Increment(ref s_created);

    public static long Created => s_created;

    public static long Released => s_released;

    public static long Early => s_early;

    public static long Double => s_double;

    public void Use()
    {
        if (Volatile.Read(ref _isReleased) != 0)
        {
            Interlocked.Increment(ref s_early);
        }
    }

    public void Dispose() =>
        Interlocked.Increment(ref Interlocked.Exchange(ref _isReleased, 1) == 0 ? ref s_released : ref s_double);
}
