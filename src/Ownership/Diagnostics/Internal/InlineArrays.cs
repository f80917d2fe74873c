using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Ownership.Diagnostics.Internal;

/// <summary>Reads the elements of an <c>[InlineArray]</c> struct, of which reflection shows only the first.</summary>
internal static class InlineArrays
{
    private const string NotUnderNativeAot = "The method has no constraints, and Native AOT does not get here.";

    /// <summary>By name, since .NET Standard has no such attribute.</summary>
    public static bool IsOne(Type type) => type.IsValueType && type.GetCustomAttributesData().Any(attribute =>
        attribute.AttributeType.FullName == "System.Runtime.CompilerServices.InlineArrayAttribute");

    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = NotUnderNativeAot)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = NotUnderNativeAot)]
    public static Array ElementsOf(object boxed, Type elementType) =>
        (Array)typeof(InlineArrays).GetMethod(nameof(Copy), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(boxed.GetType(), elementType)
            .Invoke(null, [boxed])!;

#pragma warning disable CS8500 // The struct is pinned, and read as the elements that it consists of.
    private static unsafe TElement[] Copy<TArray, TElement>(object boxed)
    {
        // Going by size, not by the attribute, is also right on a runtime that ignores the attribute.
        var elements = new TElement[sizeof(TArray) / sizeof(TElement)];

        // On the heap, since it may be larger than the stack.
        var copy = new StrongBox<TArray> { Value = (TArray)boxed };
        fixed (TArray* first = &copy.Value)
        {
            for (int i = 0; i < elements.Length; i++)
            {
                elements[i] = ((TElement*)first)[i];
            }
        }

        return elements;
    }
#pragma warning restore CS8500
}
