#if NET
using System.Diagnostics.Metrics;
using System.Runtime.Loader;

namespace Ownership.Diagnostics.Internal;

internal static partial class LeakCounts
{
    private static int s_isPublished;

    static partial void PublishMeter()
    {
        if (Interlocked.Exchange(ref s_isPublished, 1) != 0)
        {
            return;
        }

        // It outlasts Disable, since sampled handles still count. But the runtime keeps a meter until it is
        // disposed, and with it this assembly.
        var meter = new Meter("Ownership");
        if (AssemblyLoadContext.GetLoadContext(typeof(LeakCounts).Assembly) is { IsCollectible: true } context)
        {
            context.Unloading += _ => meter.Dispose();
        }

        Count("created", "Sampled handles that were made.", () => Interlocked.Read(ref s_created));
        Count("released", "Sampled handles that were disposed or moved.", () => Interlocked.Read(ref s_released));
        Count("leaked", "Sampled handles that were collected while alive.", () => Interlocked.Read(ref s_leaked));

        void Count(string name, string description, Func<long> read) =>
            meter.CreateObservableCounter($"ownership.handles.{name}", read, "{handle}", description);
    }
}
#endif
