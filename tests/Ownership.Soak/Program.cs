using Ownership.Soak;

const int Threads = 8;
const int Rounds = 10;
const long MostGrowth = 1 << 20;

long operations = 100_000_000;
if (args.Length > 1 ||
    (args.Length == 1 && !(long.TryParse(args[0], out operations) && operations >= Threads * Rounds)))
{
    Console.Error.WriteLine($"Usage: Ownership.Soak [operations, at least {Threads * Rounds}]");
    return 2;
}

// Each round has new threads, so that their cells come and go too.
var table = new Table();
long each = operations / Rounds / Threads;
List<long> heaps = [];
for (int round = 1; round <= Rounds; round++)
{
    Thread[] threads = [.. Enumerable.Range(round * Threads, Threads)
        .Select(seed => new Thread(() => new Worker(table, seed).Run(each)))];
    Array.ForEach(threads, thread => thread.Start());
    Array.ForEach(threads, thread => thread.Join());
    heaps.Add(GC.GetTotalMemory(forceFullCollection: true));
    Console.Write($"{round * each * Threads,12:N0} operations, ");
    Console.WriteLine($"{Resource.Created,11:N0} values, heap {heaps[^1] / 1024,5:N0} KiB");
}

table.Dispose();
long missed = Resource.Created - Resource.Released;
long growth = heaps.Max() - heaps[0];
Console.WriteLine($"Early releases: {Resource.Early}, double: {Resource.Double}, missed: {missed}.");
Console.WriteLine($"Values replaced while their leases were fast: {table.MuchRead.WereFast:N0}.");
Console.WriteLine($"Heap growth: {growth / 1024:N0} KiB.");
return Resource.Early == 0 && Resource.Double == 0 && missed == 0 && growth < MostGrowth ? 0 : 1;
