namespace Ownership.Diagnostics.Internal;

/// <summary>Totals of the sampled handles. Created, less released and leaked, is how many are alive.</summary>
internal static partial class LeakCounts
{
    private static long s_created;
    private static long s_released;
    private static long s_leaked;

    public static void AddCreated() => Interlocked.Increment(ref s_created);

    public static void AddReleased() => Interlocked.Increment(ref s_released);

    public static void AddLeaked() => Interlocked.Increment(ref s_leaked);

    public static void Publish() => PublishMeter();

    static partial void PublishMeter();
}
