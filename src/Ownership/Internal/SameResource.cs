using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>Compares objects by reference. A struct has no identity, so its equality has to stand in.</summary>
internal sealed class SameResource : IEqualityComparer<object>
{
    public static readonly SameResource Comparer = new();

    public new bool Equals(object? x, object? y) => x is ValueType ? x.Equals(y) : x == y;

    public int GetHashCode(object obj) => obj is ValueType ? obj.GetHashCode() : RuntimeHelpers.GetHashCode(obj);
}
