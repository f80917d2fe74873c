using Eviction;
using FanOut;
using HotReload;

namespace Samples.Tests;

public sealed class BadInputTests
{
    [Theory]
    [InlineData("FanOut", "Unknown option '--fast'.", "--fast")]
    [InlineData("FanOut", "cannot be empty", "")]
    [InlineData("FanOut", "cannot be empty", "--output", "")]
    [InlineData("FanOut", "'second'", "first", "second")]
    [InlineData("FanOut", "not both", "file", "--size", "1")]
    [InlineData("FanOut", "from 0 to 4096, not '-1'", "--size", "-1")]
    [InlineData("FanOut", "--size", "--size")]
    [InlineData("HotReload", "from 1 to 1000000, not '1000001'", "--requests", "1000001")]
    [InlineData("HotReload", "from 1 to 64, not '0'", "--clients", "0")]
    [InlineData("HotReload", "not 'many'", "--reloads", "many")]
    [InlineData("HotReload", "'--urls'", "--urls", "http://127.0.0.1:0")]
    [InlineData("Eviction", "not '99999999999'", "--capacity", "99999999999")]
    [InlineData("Eviction", "Unknown option '-x'.", "file", "-x")]
    public async Task Run_BadArguments_SaysWhyInOneLine(string sample, string reason, params string[] args)
    {
        Outcome outcome = await RunAsync(sample, args);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Matches(@"\Aerror: .* Try --help\.\n\z", outcome.Error);
        Assert.Contains(reason, outcome.Error);
    }

    [Theory]
    [InlineData("FanOut", "missing", "there is no such file")]
    [InlineData("FanOut", "missing/file", "there is no such file")]
    [InlineData("FanOut", "", "it is a directory")]
    [InlineData("Eviction", "missing", "there is no such file")]
    [InlineData("Eviction", "", "it is a directory")]
    public async Task Run_NotAFile_SaysSo(string sample, string name, string reason)
    {
        using var scratch = new Scratch();

        Outcome outcome = await RunAsync(sample, [scratch.PathOf(name)]);

        Assert.Equal(new Outcome(1, "", $"error: Cannot read '{scratch.PathOf(name)}': {reason}.\n"), outcome);
    }

    [Theory]
    [InlineData("FanOut")]
    [InlineData("Eviction")]
    public async Task Run_FileIsLocked_FailsAndNamesIt(string sample)
    {
        using var scratch = new Scratch();
        using FileStream locked =
            File.Open(scratch.PathOf("locked"), FileMode.CreateNew, FileAccess.Write, FileShare.None);

        Outcome outcome = await RunAsync(sample, [locked.Name]);

        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(locked.Name, outcome.Error);
    }

    private static Task<Outcome> RunAsync(string sample, string[] args) =>
        Audited.RunAsync((output, error) => sample switch
        {
            "FanOut" => FanOutCommand.RunAsync(args, output, error, isTerminal: false),
            "HotReload" => HotReloadCommand.RunAsync(args, output, error),
            _ => EvictionCommand.RunAsync(args, output, error),
        });
}
