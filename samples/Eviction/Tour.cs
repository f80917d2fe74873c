using System.Text;
using Ownership.Buffers;

namespace Eviction;

/// <summary>Puts a cache of open files through evictions, and prints what happens.</summary>
internal sealed class Tour(TextWriter output, RetainingCache<string, OpenFile> files)
{
    private const int Readers = 8;

    public async Task EvictDuringReadAsync(string path, int capacity, CancellationToken token)
    {
        Weak<OpenFile> watch;
        using (Shared<OpenFile> reader = files.GetOrCreate(path, Open))
        {
            watch = reader.ToWeak();
            output.WriteLine($"Evicting {Path.GetFileName(path)} while it is being read");
            Show("The reader and the cache hold it", watch);

            using Unique<Memory<byte>> buffer = OwnedMemory.Rent<byte>(64 * 1024);
            long total = await reader.Value.ReadAsync(buffer.Value, offset: 0, token);
            for (int other = 0; other < capacity; other++)
            {
                files.GetOrCreate($"stand-in for another file {other}", _ => Open(path)).Dispose();
            }

            Show($"Evicted after {total:N0} bytes", watch);
            using (files.GetOrCreate(path, Open))
            {
                Show("Found for another reader, and cached again", watch);
            }

            files.Invalidate(path);
            Show("Invalidated, as if it had been replaced", watch);
            while (await reader.Value.ReadAsync(buffer.Value, total, token) is > 0 and int length)
            {
                total += length;
            }

            Show($"The reader finishes at {total:N0} bytes", watch);
        }

        Show("The reader lets go", watch);
    }

    public async Task CompeteAsync(string[] paths, int reads, CancellationToken token)
    {
        var previews = new Previews(files);
        output.WriteLine();
        output.WriteLine("First lines, in builders that an ObjectPool takes back at the release");
        foreach (string path in paths)
        {
            using Unique<StringBuilder> preview = await previews.ReadAsync(path, token);
            string text = preview.Value.Length == 0 ? "(empty)" : preview.Value.ToString();
            output.WriteLine($"  {Path.GetFileName(path),-12}  {text}");
        }

        int openedBefore = previews.FilesOpened;
        var options = new ParallelOptions { MaxDegreeOfParallelism = Readers, CancellationToken = token };
        await Parallel.ForAsync(0, reads, options, async (_, readToken) =>
        {
            string path = paths[Random.Shared.Next(paths.Length)];
            using Unique<StringBuilder> preview = await previews.ReadAsync(path, readToken);
        });

        output.WriteLine();
        output.WriteLine($"{Readers} readers competing for the cache");
        output.WriteLine($"  Reads          {reads:N0}");
        output.WriteLine($"  Files opened   {previews.FilesOpened - openedBefore:N0}");
        output.WriteLine($"  Builders made  {previews.BuildersMade:N0}");
    }

    private static OpenFile Open(string path) => new(path);

    private void Show(string step, Weak<OpenFile> file) =>
        output.WriteLine($"  {step,-44}  owners: {file.UseCount}, {(file.IsExpired ? "closed" : "open")}");
}
