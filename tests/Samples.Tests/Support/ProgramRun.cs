namespace Samples.Tests.Support;

/// <summary>What a sample printed and returned.</summary>
internal sealed record ProgramRun(int ExitCode, string Output, string Error)
{
    public static ProgramRun Of(Func<string[], TextWriter, TextWriter, int> program, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int exitCode = program(args, output, error);
        return new(exitCode, output.ToString().ReplaceLineEndings("\n"), error.ToString().ReplaceLineEndings("\n"));
    }

    public static string Expected(string name) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Expected", $"{name}.txt")).ReplaceLineEndings("\n");
}
