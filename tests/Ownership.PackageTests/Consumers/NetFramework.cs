using System;
using System.Collections.Generic;
using System.IO;
using System.Threading.Tasks;
using Ownership;
using Ownership.Buffers;
using Ownership.Diagnostics;

internal static class Program
{
    private static async Task Main()
    {
        using (var audit = OwnershipAudit.Start())
        {
            Handles();
            Leases();
            await BuffersAndCacheAsync();
            audit.AssertNoLeaks();
        }
    }

    private static void Handles()
    {
        using (var scope = new DisposeScope())
        using (var unique = Unique.Create(new MemoryStream(), stream => stream.Close()))
        using (Shared<MemoryStream> shared = unique.MoveToShared())
        {
            Console.WriteLine(scope.Add(shared.CloneAs<Stream>()).Value.Length);
            var owners = new List<Shared<MemoryStream>> { shared.Clone(), shared.ToWeak().Lock() };
            owners.DisposeAll();
        }
    }

    // C# 7.3 has no 'using' for a ref struct.
    private static void Leases()
    {
        using (var slot = new AtomicShared<string>(Shared.Create("first")))
        {
            Lease<string> lease = slot.Lease();
            try
            {
                slot.Store(Shared.Create("second"));
                Console.WriteLine(lease.Value);
            }
            finally
            {
                lease.Dispose();
            }

            if (slot.TryLease(out Lease<string> later))
            {
                later.Dispose();
            }
        }
    }

    private static async Task BuffersAndCacheAsync()
    {
        using (Shared<Memory<byte>> buffer = OwnedMemory.Rent<byte>(16).MoveToShared())
        using (Shared<Memory<byte>> half = buffer.Slice(8, 8))
        {
            half.Value.Span.Clear();
        }

        var cache = new SharedCache<int, string>();
        Shared<string> cached = await cache.GetOrCreateAsync(1, (key, token) => Task.FromResult("one"));
        await cached.DisposeAsync();
    }
}
