using System.Diagnostics.CodeAnalysis;

namespace Ownership.Buffers.Internal;

/// <summary>The check of an index or length, with the throw out of line so that it is inlined.</summary>
internal static class Bounds
{
    public static void Require(int value, int most, string name)
    {
        if ((uint)value > (uint)most)
        {
            ThrowOutOfRange(value, most, name);
        }
    }

    [DoesNotReturn]
    private static void ThrowOutOfRange(int value, int most, string name) =>
        throw new ArgumentOutOfRangeException(name, value, $"The {name} must be from 0 to {most}.");
}
