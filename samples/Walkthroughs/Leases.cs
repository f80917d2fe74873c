using Ownership;

namespace Walkthroughs;

/// <summary>A lease keeps a value alive for one scope, whatever happens to the handle or slot it came from.</summary>
internal static class Leases
{
    public static void Run(TextWriter output)
    {
        OutliveHandle(output);
        OutliveStore(output);
    }

    private static void OutliveHandle(TextWriter output)
    {
        var owner = Shared.Create(new Resource("map", output));
        using Lease<Resource> lease = owner.Lease();
        owner.Dispose();
        output.WriteLine($"The only handle is disposed, and a lease still reads the {lease.Value.Name}.");
    }

    private static void OutliveStore(TextWriter output)
    {
        using var orders = new AtomicShared<Resource>(Shared.Create(new Resource("orders v1", output)));
        using (Lease<Resource> early = orders.Lease())
        {
            var writer = new Thread(() => orders.Store(Shared.Create(new Resource("orders v2", output))));
            writer.Start();
            writer.Join();

            using Lease<Resource> late = orders.Lease();
            output.WriteLine("Another thread stored new orders, and did not wait for readers.");
            output.WriteLine($"An earlier reader still has {early.Value.Name}; a later one gets {late.Value.Name}.");
        }

        output.WriteLine("With no reader, a store releases the old value at once:");
        orders.Store(Shared.Create(new Resource("orders v3", output)));
        output.WriteLine("Disposing the slot:");
    }
}
