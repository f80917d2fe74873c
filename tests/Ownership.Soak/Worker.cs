namespace Ownership.Soak;

/// <summary>
/// One thread's random operations. Any handle on the table may be spent by another thread at any moment.
/// </summary>
internal sealed class Worker(Table table, int seed)
{
    private readonly Random _random = new(seed);

    public void Run(long operations)
    {
        for (long i = 0; i < operations; i++)
        {
            try
            {
                Step(_random.Next(Table.Size));
            }
            catch (ObjectDisposedException)
            {
                // Another thread spent the handle between the check and the use.
            }
        }
    }

    public static void Use(bool isTaken, Lease<Resource> lease)
    {
        if (isTaken)
        {
            lease.Value.Use();
            lease.Dispose();
        }
    }

    private void Step(int index)
    {
        Shared<Resource> handle = Volatile.Read(ref table.Handles[index]);
        switch (_random.Next(24))
        {
            case 0:
                Put(Shared.Create(new Resource()));
                break;
            case 1:
                Put(table.Cache.GetOrCreate(index, _ => new Resource()));
                break;
            case 2:
                handle.Dispose();
                break;
            case 3:
                handle.DisposeAsync().AsTask().Wait();
                break;
            case 4 when handle.TryClone(out var clone):
                Put(clone);
                break;
            case 5 when handle.TryClone(out var clone):
                clone.Value.Use();
                clone.Dispose();
                break;
            case 6 when handle.IsAlive:
                Put(handle.Move());
                break;
            case 7 when handle.IsAlive:
                table.Weaks[index] = handle.ToWeak();
                break;
            case 8 when handle.IsAlive:
                Put(handle.Project(resource => resource));
                break;
            case 9 when handle.TryMoveToUnique(out var unique):
                Put(unique.MoveToShared());
                break;
            case 10 when handle.IsAlive:
                MakeExclusive(handle);
                break;
            case 11:
                Use(handle.TryLease(out var lease), lease);
                break;
            case 12:
                Put(table.Weaks[index]?.Lock());
                break;
            case 13:
                Put(table.Slot.Load());
                break;
            case 14 when handle.TryClone(out var clone):
                table.Slot.Store(clone);
                break;
            case 15 when handle.IsAlive:
                Put(handle.Derive(_ => new Resource()));
                break;
            case > 16:
                table.MuchRead.Step(_random);
                break;
            default:
                Use(table.Slot.TryLease(out var current), current);
                break;
        }
    }

    private void MakeExclusive(Shared<Resource> handle)
    {
        var slot = handle;
        Shared.MakeExclusive(ref slot, _ => new Resource());
        Put(slot == handle ? null : slot);
    }

    private void Put(Shared<Resource> owner)
    {
        if (owner is not null)
        {
            owner.Value.Use();
            Interlocked.Exchange(ref table.Handles[_random.Next(Table.Size)], owner).Dispose();
        }
    }
}
