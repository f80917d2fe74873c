using System.Net;
using System.Net.Sockets;
using CliWrap;
using CliWrap.Buffered;

namespace Samples.Tests;

/// <summary>What only a real process shows: signals, the environment, and the temporary directory.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Scratch _temp = new();
    private readonly CancellationTokenSource _patience = new(Audited.Patience);

    public void Dispose()
    {
        _patience.Dispose();
        _temp.Dispose();
    }

    [Theory]
    [InlineData("FanOut", "--size 1")]
    [InlineData("HotReload", "--requests 20 --reloads 2")]
    [InlineData("Eviction", "")]
    public async Task Main_ByItself_EndsAndLeavesNoFile(string sample, string args)
    {
        BufferedCommandResult result = await Sample(sample, args).ExecuteBufferedAsync(_patience.Token);

        Assert.Equal(0, result.ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(_temp.Root));
    }

    [UnixTheory]
    [InlineData("FanOut", "--size 4096", "No file was named")]
    [InlineData("FanOut", "/dev/zero --lossy --output out.gz", "Read ")]
    [InlineData("HotReload", "--requests 1000000 --reloads 10000", "Serving")]
    [InlineData("Eviction", "--reads 10000000", "First lines")]
    public async Task Main_Interrupted_Exits130AndLeavesNoFile(string sample, string args, string cue)
    {
        var cued = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var errors = new List<string>();
        PipeTarget watch = PipeTarget.ToDelegate(
            line => _ = line.StartsWith(cue, StringComparison.Ordinal) && cued.TrySetResult());
        CommandTask<CommandResult> run = Sample(sample, args)
            .WithStandardOutputPipe(watch)
            .WithStandardErrorPipe(PipeTarget.Merge(watch, PipeTarget.ToDelegate(errors.Add)))
            .ExecuteAsync(_patience.Token);
        await Task.WhenAny(cued.Task, run.Task);
        Assert.NotEmpty(Directory.GetFileSystemEntries(_temp.Root));

        // It is handled as Ctrl+C is, and unlike SIGINT it is not ignored when the tests run in the background.
        await Cli.Wrap("sh").WithArguments(["-c", $"kill -TERM {run.ProcessId}"]).ExecuteAsync();

        Assert.Equal(130, (await run).ExitCode);
        Assert.Equal("Interrupted.", errors[^1]);
        Assert.Empty(Directory.GetFileSystemEntries(_temp.Root));
    }

    [Fact]
    public async Task HotReload_TheEnvironmentNamesAnAddressAndAProxy_UsesNeither()
    {
        using var taken = new TcpListener(IPAddress.Loopback, port: 0);
        taken.Start();
        string url = $"http://{taken.LocalEndpoint}";
        Command command = Sample("HotReload", "--requests 20 --reloads 2");
        Dictionary<string, string> environment = new(command.EnvironmentVariables)
        {
            ["ASPNETCORE_URLS"] = url,
            ["ASPNETCORE_PREFERHOSTINGURLS"] = "true",
            ["DOTNET_URLS"] = url,
            ["DOTNET_PREFERHOSTINGURLS"] = "true",
            ["Kestrel__Endpoints__Http__Url"] = url,
            ["http_proxy"] = url,
            ["no_proxy"] = "nothing.invalid",
        };

        BufferedCommandResult result =
            await command.WithEnvironmentVariables(environment).ExecuteBufferedAsync(_patience.Token);

        Assert.Equal(0, result.ExitCode);
        Assert.StartsWith("Serving   http://127.0.0.1:", result.StandardOutput);
        Assert.False(taken.Pending());
    }

    private Command Sample(string name, string args) =>
        Cli.Wrap(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet")
            .WithArguments($"\"{Path.Combine(AppContext.BaseDirectory, name)}.dll\" {args}")
            .WithWorkingDirectory(_temp.Root)
            .WithValidation(CommandResultValidation.None)
            .WithEnvironmentVariables(environment => environment
                .Set("TMPDIR", _temp.Root)
                .Set("TMP", _temp.Root)

                // The runtime would put its debugger's pipes in the temporary directory.
                .Set("DOTNET_EnableDiagnostics", "0"));
}
