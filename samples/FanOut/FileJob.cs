using FanOut.Consumers;

namespace FanOut;

/// <summary>Sends one file through the consumers, and prints what they found.</summary>
internal sealed class FileJob(TextWriter output, TextWriter error, bool isTerminal)
{
    public string? GzipPath { get; init; }

    public bool HasLossyConsumer { get; init; }

    public async Task RunAsync(string path, CancellationToken cancellationToken)
    {
        await using FileStream input = Files.OpenToRead(path);
        Stream destination = GzipPath is null ? Stream.Null : CreateNew(GzipPath);
        var pool = new CountingPool();
        try
        {
            await using (destination)
            {
                await ReportAsync(input, destination, pool, cancellationToken);
            }
        }
        catch when (GzipPath is not null)
        {
            // This run made the file, and half a gzip is of no use.
            File.Delete(GzipPath);
            throw;
        }
        finally
        {
            output.WriteLine(
                $"Buffers  {pool.Rented:N0} rented, {pool.Returned:N0} returned, {pool.MostInUse} in use at most");
        }
    }

    private static FileStream CreateNew(string path) => Path.Exists(path)
        ? throw new IOException($"'{path}' already exists. Name a new file for --output.")
        : new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);

    private async Task ReportAsync(FileStream input, Stream destination, CountingPool pool, CancellationToken token)
    {
        using var hash = new Hasher();
        using var gzip = new GzipWriter(destination);
        var lines = new LineCounter();
        var sampler = new SlowSampler();
        IConsumer[] consumers = HasLossyConsumer ? [hash, gzip, lines, sampler] : [hash, gzip, lines];

        long bytes;
        using (var progress = new ProgressLine(error, input.CanSeek ? input.Length : 0, isTerminal))
        {
            bytes = await Broadcast.RunAsync(input, consumers, pool, progress, token);
        }

        long gzipBytes = gzip.Finish();
        output.WriteLine($"Bytes    {bytes:N0}");
        output.WriteLine($"Lines    {lines.Count:N0}");
        output.WriteLine($"SHA-256  {hash.ToHex()}");
        output.WriteLine($"Gzip     {gzipBytes:N0} bytes{(GzipPath is null ? ", not kept" : $" in {GzipPath}")}");
        if (HasLossyConsumer)
        {
            output.WriteLine(
                $"Lossy    saw {sampler.Bytes:N0} bytes; {bytes - sampler.Bytes:N0} were dropped and released");
        }
    }
}
