namespace Ownership.Internal;

/// <summary>The states of a <see cref="Shared{T}"/>, which explains them. The alive ones come first.</summary>
internal static class State
{
    public const int Direct = ShareCount.NoSeat;
    public const int Indirect = 1;
    public const int Held = 2;
    public const int Disposed = 3;
    public const int Moved = 4;

    public static Spent ToSpent(int state) => state == Moved ? Spent.Moved : Spent.Disposed;
}
