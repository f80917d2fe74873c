using System.Globalization;
using System.Runtime.CompilerServices;
using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>Chooses the handles that the leak monitor follows.</summary>
internal static class LeakSampler
{
    public const int DefaultOneIn = 128;

    private static int s_oneIn = DefaultOneIn;

    [ThreadStatic]
    private static ulong t_random;

    public static bool StartIfSwitchedOn()
    {
        if (!AppContext.TryGetSwitch("Ownership.LeakMonitor.Enabled", out bool isOn) || !isOn)
        {
            return false;
        }

        // A mistyped rate must not make every handle throw from a type initializer.
        string? rate =
            Convert.ToString(AppContext.GetData("Ownership.LeakMonitor.SampleOneIn"), CultureInfo.InvariantCulture);
        Start(int.TryParse(rate, NumberStyles.None, CultureInfo.InvariantCulture, out int oneIn) && oneIn > 0
            ? oneIn
            : DefaultOneIn);
        return true;
    }

    public static void Start(int oneIn)
    {
        s_oneIn = oneIn;
        LeakCounts.Publish();
    }

    /// <summary>Random, because counting to n would always miss a leak in a loop whose period divides n.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HandleTracker? TrySample(IOwner handle, HandleTracker? movedFrom)
    {
        // One step of a linear congruential generator, whose top half is scaled to the range 0 to oneIn - 1.
        ulong random = t_random;
        t_random = random = ((random == 0 ? Seed() : random) * 6364136223846793005) + 1442695040888963407;
        return (random >> 32) * (ulong)s_oneIn >> 32 == 0 ? Sample(handle, movedFrom) : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ulong Seed() => BitConverter.ToUInt64(Guid.NewGuid().ToByteArray(), 0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LeakTracker Sample(IOwner handle, HandleTracker? movedFrom) =>
        new(new HandleRecord(handle.GetType(), handle.UseCount, RememberedCaller.OrFind(movedFrom)));
}
