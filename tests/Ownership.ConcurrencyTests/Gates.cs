using System.Reflection;

namespace Ownership.ConcurrencyTests;

/// <summary>Does what the lease does that makes a gate fast, without the thousands before it.</summary>
internal static class Gates
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static bool MakeFast(Shared<Resource> handle)
    {
        // That lease holds a share.
        using var share = handle.Clone();
        object target = share.GetType().GetMethod("RequireTarget", Any).Invoke(share, null);
        return GoFast(target.GetType().GetProperty("Block").GetValue(target));
    }

    public static bool MakeFast(AtomicShared<Resource> slot) =>
        GoFast(slot.GetType().GetField("_entry", Any).GetValue(slot));

    private static bool GoFast(object gate)
    {
        Type type = typeof(Shared).Assembly.GetType("Ownership.Internal.LeaseGate");

        // Delegates, because reflection would wrap the exception with which Coyote ends a schedule.
        var word = type.GetProperty("Word").GetMethod.CreateDelegate<Func<long>>(gate);
        type.GetMethod("GoFast", Any).CreateDelegate<Action<long>>(gate)(word());
        return (word() & 0x80) != 0;
    }
}
