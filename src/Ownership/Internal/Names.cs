using System.Globalization;

namespace Ownership.Internal;

/// <summary>Writes types and handles for messages, without running any user code.</summary>
internal static class Names
{
    /// <summary>The name as C# writes it, without namespaces: <c>List&lt;String&gt;</c>.</summary>
    public static string Of(Type type)
    {
        if (type.IsArray)
        {
            return $"{Of(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]";
        }

        int tick = type.Name.IndexOf('`');
        if (tick < 0 || !type.IsGenericType)
        {
            return type.Name;
        }

        // The first arguments of a nested type belong to the types around it.
        int inherited = type.DeclaringType?.GetGenericArguments().Length ?? 0;
        string arguments = string.Join(", ", type.GetGenericArguments().Skip(inherited).Select(Of));
        return $"{type.Name.Remove(tick)}<{arguments}>";
    }

    /// <summary>
    /// Plain data as text, and anything else by its type: the value's own ToString could throw, recurse through
    /// a cycle, or run while another thread releases the value.
    /// </summary>
    public static string OfValue(object value) => value switch
    {
        string text => $"\"{text}\"",
        _ when value.GetType().IsPrimitive || value is Enum or decimal =>
            Convert.ToString(value, CultureInfo.InvariantCulture)!,
        _ => Of(value.GetType()),
    };

    public static InvalidCastException FailedCast(object value, Type wanted) =>
        new($"The handle's value is a {Of(value.GetType())}, which is not a {Of(wanted)}. The handle is still alive.");
}
