using System.Buffers;

namespace Ownership.Tests;

/// <summary>Hands out arrays that are longer than asked for, and records their return.</summary>
public sealed class CountingPool<T>(int extra = 7) : ArrayPool<T>
{
    public List<T[]> Returned { get; } = [];

    public override T[] Rent(int minimumLength) => new T[minimumLength + extra];

    public override void Return(T[] array, bool clearArray = false) => Returned.Add(array);
}
