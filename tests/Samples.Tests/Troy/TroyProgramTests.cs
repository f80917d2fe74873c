using Troy;

namespace Samples.Tests;

public sealed class TroyProgramTests : AuditedTest
{
    [Fact]
    public void Run_NoArguments_TellsTheStory() =>
        Assert.Equal(new ProgramRun(0, ProgramRun.Expected("troy"), ""), ProgramRun.Of(Troy.Program.Run));

    [Fact]
    public void Run_NoArguments_FitsAPlainTerminal() =>
        Assert.All(ProgramRun.Of(Troy.Program.Run).Output.Split('\n'), line => Assert.Matches("^[ -~]{0,79}$", line));

    [Theory]
    [InlineData("--graph", "^flowchart LR\n(    .*\n)+$", "-->", "Human<br/>Hector", "Power<br/>Dread")]
    [InlineData("--graph mermaid", "^flowchart LR\n(    .*\n)+$", "-->", "Human<br/>Ajax", "Power<br/>Charm")]
    [InlineData("--graph dot", "^digraph .*{\n(    .*\n)+}\n$", "->", @"Human\nHector", @"Artifact\nPurple Belt")]
    public void Run_Graph_PrintsOnlyThePicture(string args, string shape, string arrow, params string[] labels)
    {
        var run = ProgramRun.Of(Troy.Program.Run, args.Split(' '));

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(shape, run.Output);
        Assert.All(labels, label => Assert.Contains(label, run.Output));

        // Four humans, two artifacts, two powers and three influences have an owner each.
        Assert.Equal(11, run.Output.Split('\n').Count(line => line.Contains($" {arrow}")));
    }

    [Theory]
    [InlineData("--grph")]
    [InlineData("--graph png")]
    [InlineData("--graph dot extra")]
    [InlineData("")]
    public void Run_UnknownArguments_FailsWithTheUsage(string args)
    {
        var run = ProgramRun.Of(Troy.Program.Run, args.Split(' '));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.StartsWith($"Unknown arguments: {args}\nUsage:", run.Error);
    }

    [Fact]
    public void Run_Help_PrintsTheUsage()
    {
        var run = ProgramRun.Of(Troy.Program.Run, "--help");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.StartsWith("Usage:", run.Output);
    }
}
