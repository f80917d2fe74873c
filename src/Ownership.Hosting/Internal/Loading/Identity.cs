using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Ownership.Hosting.Internal;

internal static class Identity
{
    /// <summary>
    /// Whether both are one object, or copies of one struct. A struct's bits may differ in its padding, and its Equals
    /// may overlook what it owns, so neither is enough.
    /// </summary>
    public static bool AreSame(object? first, object? second) =>
        RuntimeHelpers.Equals(first, second) ||
        (first is ValueType && first.GetType() == second?.GetType() && HaveSameFields(first, second));

    // A primitive has no padding, and the one field of an inline buffer shows only its first element.
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Equals judges a field that cannot be seen.")]
    private static bool HaveSameFields(object first, object second) =>
        first.GetType() is { IsPrimitive: false } type &&
        !type.IsDefined(typeof(InlineArrayAttribute)) && !type.IsDefined(typeof(UnsafeValueTypeAttribute)) &&
        type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .All(each => each.FieldType.IsPointer || AreSame(each.GetValue(first), each.GetValue(second))) &&
        first.Equals(second);
}
