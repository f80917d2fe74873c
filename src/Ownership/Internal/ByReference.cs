using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>Never calls an object's own Equals. .NET Standard has no such comparer.</summary>
internal sealed class ByReference : IEqualityComparer<object>
{
    public static readonly ByReference Instance = new();

    public new bool Equals(object? x, object? y) => ReferenceEquals(x, y);

    public int GetHashCode(object obj) => RuntimeHelpers.GetHashCode(obj);
}
