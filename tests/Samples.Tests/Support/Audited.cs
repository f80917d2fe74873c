namespace Samples.Tests.Support;

internal sealed record Outcome(int ExitCode, string Output, string Error);

internal static class Audited
{
    /// <summary>Only turns a hang into a failure.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>Runs a sample's command in this process, and fails if it leaves a handle alive.</summary>
    public static async Task<Outcome> RunAsync(
        Func<TextWriter, TextWriter, Task<int>> command, bool auditsTheProcess = false)
    {
        using OwnershipAudit audit = auditsTheProcess ? OwnershipAudit.StartForProcess() : OwnershipAudit.Start();
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        int exitCode = await command(output, error).WaitAsync(Patience);
        audit.AssertNoLeaks();
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }
}
