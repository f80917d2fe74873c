using System.Text.RegularExpressions;
using Ownership.Diagnostics;
using Walkthroughs;

namespace Samples.Tests;

public sealed partial class WalkthroughTests
{
    public static TheoryData<string> Names => [.. Walkthroughs.Program.All.Select(walkthrough => walkthrough.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Run_Name_PrintsThatWalkthrough(string name)
    {
        var run = ProgramRun.Of(Walkthroughs.Program.Run, name);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal(ProgramRun.Expected(name) + "\n", Stable(run.Output));
    }

    [Fact]
    public void Run_NoArguments_PrintsAllInOrder()
    {
        string all = string.Concat(
            Walkthroughs.Program.All.Select(walkthrough => ProgramRun.Expected(walkthrough.Name) + "\n"));

        var run = ProgramRun.Of(Walkthroughs.Program.Run);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal(all, Stable(run.Output));
    }

    [Fact]
    public void Run_NoArguments_LeaksOnlyTheDeliberateCycle()
    {
        using var audit = OwnershipAudit.Start();

        ProgramRun.Of(Walkthroughs.Program.Run);

        Assert.Equal(["LeakyChild", "LeakyParent"], audit.Snapshot().LiveHandles.Select(leak => leak.ValueType.Name));
    }

    [Theory]
    [InlineData("nonsense")]
    [InlineData("counts weak")]
    [InlineData("")]
    public void Run_UnknownName_FailsAndListsTheNames(string args)
    {
        var run = ProgramRun.Of(Walkthroughs.Program.Run, args.Split(' '));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.StartsWith($"No walkthrough is called '{args}'.", run.Error);
        Assert.All(Walkthroughs.Program.All, walkthrough => Assert.Contains($"\n  {walkthrough.Name} ", run.Error));
    }

    [Fact]
    public void Run_Help_ListsTheNames()
    {
        var run = ProgramRun.Of(Walkthroughs.Program.Run, "--help");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.All(Walkthroughs.Program.All, walkthrough => Assert.Contains($"\n  {walkthrough.Name} ", run.Output));
    }

    private static string Stable(string output) => LineNumber().Replace(OuterCaller().Replace(output, ""), "N");

    // Beyond the walkthrough, the callers of a leak depend on who runs it.
    [GeneratedRegex(@" +called from (?!Cycle\.).*\n")]
    private static partial Regex OuterCaller();

    [GeneratedRegex(@"(?<=\.cs:)[1-9]\d*")]
    private static partial Regex LineNumber();
}
