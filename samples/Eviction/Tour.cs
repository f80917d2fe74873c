using System.Text;
using Microsoft.Extensions.Caching.Memory;
using Ownership.Buffers;

namespace Eviction;

/// <summary>Puts the services through an eviction, and prints what they do.</summary>
internal sealed class Tour(
    TextWriter output, IMemoryCache cache, SharedCache<string, OpenFile> openFiles, FileCache files, Previews previews)
{
    private const int Readers = 8;

    public async Task RunAsync(string[] paths, int reads, CancellationToken token)
    {
        await EvictDuringReadAsync(paths[0], token);
        await CompeteAsync(paths, reads, token);

        files.Dispose();
        output.WriteLine();
        output.WriteLine($"Shut down. Files still open: {openFiles.Count}");
    }

    private async Task EvictDuringReadAsync(string path, CancellationToken token)
    {
        Weak<OpenFile> watch;
        using (Shared<OpenFile> reader = files.Open(path))
        {
            watch = reader.ToWeak();
            output.WriteLine($"Evicting {Path.GetFileName(path)} while it is being read");
            Show("The reader and the cache hold it", watch);

            using Unique<Memory<byte>> buffer = OwnedMemory.Rent<byte>(64 * 1024);
            long total = await reader.Value.ReadAsync(buffer.Value, offset: 0, token);
            await EvictAsync(token);
            Show($"Evicted after {total:N0} bytes", watch);

            if (openFiles.TryGet(Path.GetFullPath(path), out Shared<OpenFile>? found))
            {
                using (found)
                {
                    Show("SharedCache still finds it for another", watch);
                }
            }

            while (await reader.Value.ReadAsync(buffer.Value, total, token) is > 0 and int length)
            {
                total += length;
            }

            Show($"The reader finishes at {total:N0} bytes", watch);
        }

        Show("The reader lets go", watch);
    }

    /// <summary>Evicts the one entry, as a shortage of memory would, and waits for its callback.</summary>
    private async Task EvictAsync(CancellationToken token)
    {
        var evicted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        void OnEvicted(string path) => evicted.TrySetResult();
        files.Evicted += OnEvicted;
        ((MemoryCache)cache).Compact(percentage: 1);
        await evicted.Task.WaitAsync(token);
        files.Evicted -= OnEvicted;
    }

    private async Task CompeteAsync(string[] paths, int reads, CancellationToken token)
    {
        output.WriteLine();
        output.WriteLine("First lines, in builders that an ObjectPool takes back at the release");
        foreach (string path in paths)
        {
            using Unique<StringBuilder> preview = await previews.ReadAsync(path, token);
            string text = preview.Value.Length == 0 ? "(empty)" : preview.Value.ToString();
            output.WriteLine($"  {Path.GetFileName(path),-12}  {text}");
        }

        int openedBefore = files.TimesOpened;
        var options = new ParallelOptions { MaxDegreeOfParallelism = Readers, CancellationToken = token };
        await Parallel.ForAsync(0, reads, options, async (_, readToken) =>
        {
            // Each read queues up as a request would. A loop that never yields starves the eviction callbacks.
            await Task.Yield();
            string path = paths[Random.Shared.Next(paths.Length)];
            using Unique<StringBuilder> preview = await previews.ReadAsync(path, readToken);
        });

        output.WriteLine();
        output.WriteLine($"{Readers} readers competing for the cache");
        output.WriteLine($"  Reads          {reads:N0}");
        output.WriteLine($"  Files opened   {files.TimesOpened - openedBefore:N0}");
        output.WriteLine($"  Builders made  {previews.BuildersMade:N0}");
    }

    private void Show(string step, Weak<OpenFile> file) =>
        output.WriteLine($"  {step,-44}  owners: {file.UseCount}, {(file.IsExpired ? "closed" : "open")}");
}
