namespace System.Runtime.CompilerServices;

/// <summary>The compiler looks here for the range of an array, as in <c>items[1..]</c>.</summary>
internal static class RuntimeHelpers
{
    // This class hides the real one, where the compiler also looks to pin a string.
    public static int OffsetToStringData { get; } = (int)typeof(object).Assembly
        .GetType("System.Runtime.CompilerServices.RuntimeHelpers")
        .GetProperty(nameof(OffsetToStringData)).GetValue(null);

    public static T[] GetSubArray<T>(T[] array, Range range)
    {
        var (offset, length) = range.GetOffsetAndLength(array.Length);
        return array.AsSpan(offset, length).ToArray();
    }
}
