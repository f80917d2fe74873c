using System.CommandLine;

namespace Eviction;

internal static class EvictionCommand
{
    private static readonly string[] s_cities = ["Argos", "Ithaca", "Pylos", "Sparta", "Troy"];

    public static Task<int> RunAsync(
        string[] args, TextWriter output, TextWriter error, CancellationToken cancellationToken = default)
    {
        var files = new Argument<string[]>("files")
        {
            Description = "The files to read. Without any, a few temporary ones are made.",
            Arity = ArgumentArity.ZeroOrMore,
            Validators = { Arguments.ValidatePaths },
        };
        Option<int> capacity = Arguments.Number("--capacity", "Files that the cache holds", 2, least: 1, most: 256);
        Option<int> reads = Arguments.Number("--reads", "Competing reads", 1000, least: 1, most: 10_000_000);
        var command = new RootCommand("Keeps open files in a cache, and evicts them while they are being read.")
        {
            files, capacity, reads,
        };

        return command.RunAsync(args, output, error, RunAsync, cancellationToken);

        async Task RunAsync(ParseResult parsed, CancellationToken token)
        {
            string[] named = parsed.GetValue(files) ?? [];
            using Unique<DirectoryInfo>? scratch = named.Length == 0 ? Files.CreateScratch("eviction-") : null;
            string[] paths = scratch is null ? named : WriteSamples(scratch.Value.FullName);

            using var cache = new RetainingCache<string, OpenFile>(parsed.GetValue(capacity), TimeSpan.FromMinutes(1));
            var tour = new Tour(output, cache);
            await tour.EvictDuringReadAsync(Path.GetFullPath(paths[0]), parsed.GetValue(capacity), token);
            await tour.CompeteAsync(paths, parsed.GetValue(reads), token);

            await cache.DisposeAsync();
            output.WriteLine();
            output.WriteLine($"Shut down. Files still open: {cache.Count}");
        }
    }

    private static string[] WriteSamples(string directory) => Array.ConvertAll(s_cities, city =>
    {
        string path = Path.Combine(directory, $"{city.ToLowerInvariant()}.log");
        File.WriteAllLines(path, Enumerable.Range(1, 10_000).Select(ship => $"Ship {ship} leaves {city}"));
        return path;
    });
}
