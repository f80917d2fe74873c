namespace Ownership.PackageTests;

/// <summary>How a command ended. The output is what it wrote to both streams.</summary>
public sealed record Outcome(int ExitCode, string Output)
{
    public string[] Lines => Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Fails the test, with the whole output, unless the command succeeded with no warning.</summary>
    public Outcome AssertClean()
    {
        bool hasWarned = Output.Contains("warning ", StringComparison.OrdinalIgnoreCase);
        Assert.True(ExitCode == 0 && !hasWarned, $"Exit code {ExitCode}:\n{Output}");
        return this;
    }
}
