using System.Reflection;

namespace Ownership.Tests;

/// <summary>Puts handles into states that would take too long to reach by using them.</summary>
internal static class Workings
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>Only some builds and runtimes have fast leases.</summary>
    public static bool CanGoFast { get; } = (bool)typeof(Shared).Assembly.GetType("Ownership.Internal.ProcessBarrier")
        .GetProperty("IsReal").GetValue(null);

    public static void AddShares<T>(Shared<T> handle, long shares)
    {
        object block = GateOf(handle);
        FieldInfo field = block.GetType().GetField("Count");
        object count = field.GetValue(block);
        FieldInfo word = count.GetType().GetField("_word", Any);
        word.SetValue(count, (long)word.GetValue(count) + (shares << 29));
        field.SetValue(block, count);
    }

    /// <summary>Warms a handle or slot as thousands of leases would. No other thread may be using it.</summary>
    public static TSource MakeFast<TSource>(TSource source)
    {
        object gate = GateOf(source);
        MethodInfo warm = gate.GetType().GetMethod("Warm");
        for (int i = 0; i < 33; i++)
        {
            warm.Invoke(gate, null);
        }

        Assert.Equal(CanGoFast, IsFast(source));
        return source;
    }

    public static bool IsFast(object source) => ((long)Property(GateOf(source), "Word") & 0x80) != 0;

    private static object GateOf(object source) =>
        source.GetType().GetField("_entry", Any)?.GetValue(source) ??
        Property(source.GetType().GetMethod("RequireTarget", Any).Invoke(source, null), "Block");

    private static object Property(object owner, string name) => owner.GetType().GetProperty(name).GetValue(owner);
}
