namespace HotReload;

/// <summary>Writes each version of the prices to a file of its own, which is deleted when its mapping closes.</summary>
internal sealed class Publisher(string directory, PriceStore store)
{
    public const int Items = 10_000;

    private readonly Lock _lock = new();
    private int _closed;

    public int Opened { get; private set; }

    public int Closed => Volatile.Read(ref _closed);

    public int ReplacedInUse { get; private set; }

    /// <summary>No two prices are equal, even across versions, so a client can tell a mixed answer.</summary>
    public static int PriceOf(int item, int version) => (version * Items) + item;

    public void PublishNext()
    {
        lock (_lock)
        {
            int version = Opened + 1;
            string path = Path.Combine(directory, $"prices-{version}.bin");
            PriceList.Write(path, version, Enumerable.Range(0, Items).Select(item => PriceOf(item, version)));

            Shared<PriceList> next = Shared.Create(new PriceList(path), list => Close(list, path));
            Opened++;
            if (store.Replace(next))
            {
                ReplacedInUse++;
            }
        }
    }

    // Runs on whichever thread is last: this publisher's, or a request's.
    private void Close(PriceList list, string path)
    {
        list.Dispose();
        File.Delete(path);
        Interlocked.Increment(ref _closed);
    }
}
