namespace HotReload;

/// <summary>Stands for whatever produces the data. It only changes the file, and the service notices.</summary>
internal sealed class Publisher(string directory) : IDisposable
{
    public const int Items = 10_000;

    private static readonly TimeSpan s_patience = TimeSpan.FromSeconds(30);

    private readonly SemaphoreSlim _turn = new(1);

    public string DataPath { get; } = Path.Combine(directory, PriceFile.Name);

    public int Version { get; private set; }

    /// <summary>No two prices are equal, even across versions, so a client can tell a mixed answer.</summary>
    public static int PriceOf(int item, int version) => (version * Items) + item;

    public void WriteNext()
    {
        int next = Version + 1;
        new PriceFile(next, [.. Enumerable.Range(0, Items).Select(item => PriceOf(item, next))]).Write(DataPath);
        Version = next;
    }

    /// <summary>Waits until the new version is served, since the service would skip one that is overtaken.</summary>
    public async Task PublishNextAsync(IReloadable<PriceList> service, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken);
        try
        {
            WriteNext();
            long start = TimeProvider.System.GetTimestamp();
            while (ServedVersion(service) != Version)
            {
                if (TimeProvider.System.GetElapsedTime(start) > s_patience)
                {
                    throw new TimeoutException($"The service did not notice the change to '{DataPath}'.");
                }

                await Task.Delay(1, cancellationToken);
            }
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();

    private static int ServedVersion(IReloadable<PriceList> service)
    {
        using Lease<PriceList> list = service.Lease();
        return list.Value.Version;
    }
}
