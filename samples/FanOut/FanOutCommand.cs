using System.CommandLine;

namespace FanOut;

internal static class FanOutCommand
{
    public static Task<int> RunAsync(
        string[] args,
        TextWriter output,
        TextWriter error,
        bool isTerminal,
        CancellationToken cancellationToken = default)
    {
        var file = new Argument<string?>("file")
        {
            Description = "The file to read. Without one, a temporary log is made.",
            Arity = ArgumentArity.ZeroOrOne,
            Validators = { Arguments.ValidatePaths },
        };
        var gzip = new Option<string?>("--output", "-o")
        {
            Description = "Keep the gzip in this new file. Otherwise it is only measured.",
            HelpName = "path",
            Validators = { Arguments.ValidatePaths },
        };
        var lossy = new Option<bool>("--lossy") { Description = "Add a slow consumer that drops what it misses." };
        Option<int> size = Arguments.Number("--size", "MiB in the temporary log", byDefault: 128, least: 0, most: 4096);
        var command = new RootCommand("Hashes a file, gzips it and counts its lines, all from the same buffers.")
        {
            file, gzip, lossy, size,
        };
        command.Validators.Add(result =>
        {
            if (result.GetResult(size) is { Implicit: false } && result.GetResult(file) is { Tokens.Count: > 0 })
            {
                result.AddError("Give a file or --size, not both.");
            }
        });

        return command.RunAsync(args, output, error, RunAsync, cancellationToken);

        async Task RunAsync(ParseResult parsed, CancellationToken token)
        {
            var job = new FileJob(output, error, isTerminal)
            {
                GzipPath = parsed.GetValue(gzip),
                HasLossyConsumer = parsed.GetValue(lossy),
            };
            if (parsed.GetValue(file) is { } path)
            {
                await job.RunAsync(path, token);
                return;
            }

            using Unique<DirectoryInfo> scratch = Files.CreateScratch("fanout-");
            string log = Path.Combine(scratch.Value.FullName, "requests.log");
            error.WriteLine($"No file was named, so making a temporary log of {parsed.GetValue(size)} MiB.");
            SampleLog.Write(log, (long)parsed.GetValue(size) << 20, token);
            await job.RunAsync(log, token);
        }
    }
}
