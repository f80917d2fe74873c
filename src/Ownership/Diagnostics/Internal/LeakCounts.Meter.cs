#if NET
using System.Diagnostics.Metrics;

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

        // The runtime keeps a meter until it is disposed, and this one lasts as long as the process.
        var meter = new Meter("Ownership");
        Count("created", "Sampled handles that were made.", () => Interlocked.Read(ref s_created));
        Count("released", "Sampled handles that were disposed or moved.", () => Interlocked.Read(ref s_released));
        Count("leaked", "Sampled handles that were collected while alive.", () => Interlocked.Read(ref s_leaked));

        void Count(string name, string description, Func<long> read) =>
            meter.CreateObservableCounter($"ownership.handles.{name}", read, "{handle}", description);
    }
}
#endif
