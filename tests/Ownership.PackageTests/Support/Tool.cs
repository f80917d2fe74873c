using System.Collections.Concurrent;
using CliWrap;

namespace Ownership.PackageTests;

/// <summary>Runs a command to its end, or kills it and its children at a time limit.</summary>
internal static class Tool
{
    // Only a hang should reach this, also on a busy machine with an empty package cache.
    private static readonly TimeSpan s_limit = TimeSpan.FromMinutes(5);

    private static readonly Dictionary<string, string> s_environment = new()
    {
        ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_CLI_UI_LANGUAGE"] = "en",
        ["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"] = "true",
        ["DOTNET_NOLOGO"] = "1",

        // A build node that lingers keeps the output pipe open, so the command would never seem to end.
        ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0",
        ["MSBUILDDISABLENODEREUSE"] = "1",

        // The test runner's own build sets these, and they would tie the child to its SDK.
        ["MSBuildExtensionsPath"] = null,
        ["MSBuildSDKsPath"] = null,
    };

    public static Task<Outcome> DotnetAsync(string folder, params string[] args) =>
        RunAsync(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", folder, args);

    public static async Task<Outcome> RunAsync(string program, string folder, params string[] args)
    {
        ConcurrentQueue<string> lines = [];
        Command command = Cli.Wrap(program)
            .WithArguments(args)
            .WithWorkingDirectory(folder)
            .WithEnvironmentVariables(s_environment)
            .WithStandardOutputPipe(PipeTarget.ToDelegate(lines.Enqueue))
            .WithStandardErrorPipe(PipeTarget.ToDelegate(lines.Enqueue))
            .WithValidation(CommandResultValidation.None);

        using var limit = new CancellationTokenSource(s_limit);
        try
        {
            CommandResult result = await command.ExecuteAsync(limit.Token);
            return new Outcome(result.ExitCode, string.Join('\n', lines));
        }
        catch (OperationCanceledException)
        {
            throw new TimeoutException($"'{command}' did not end within {s_limit}:\n{string.Join('\n', lines)}");
        }
    }
}
