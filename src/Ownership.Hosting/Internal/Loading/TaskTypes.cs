using System.Runtime.CompilerServices;

namespace Ownership.Hosting.Internal;

/// <summary>The types that stand for a result to come. Adopting one would leave that result unreleased.</summary>
internal static class TaskTypes
{
    private static readonly Type[] s_structs =
    [
        typeof(ValueTask),
        typeof(ValueTask<>),
        typeof(ConfiguredTaskAwaitable),
        typeof(ConfiguredTaskAwaitable<>),
        typeof(ConfiguredValueTaskAwaitable),
        typeof(ConfiguredValueTaskAwaitable<>),
    ];

    public static bool Contains(Type type) =>
        typeof(Task).IsAssignableFrom(type) ||
        s_structs.Contains(type.IsGenericType ? type.GetGenericTypeDefinition() : type);

    public static string Refusal(Type type) =>
        $"The factory gives a {type}, whose result would never be released. " +
        "Await it in the factory, as in 'async services => await OpenAsync(services)'.";
}
