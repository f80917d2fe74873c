using Ownership.Diagnostics;

namespace Troy;

internal static class Program
{
    private const string Usage = """
        Usage: Troy                        tell the story
               Troy --graph [mermaid|dot]  draw who owns what at its height
        """;

    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        switch (args)
        {
            case []:
                Tell(output);
                return 0;
            case ["--graph"] or ["--graph", "mermaid"]:
                output.Write(ReportAtHeight().ToMermaid());
                return 0;
            case ["--graph", "dot"]:
                output.Write(ReportAtHeight().ToDot());
                return 0;
            case ["--help" or "-h"]:
                output.WriteLine(Usage);
                return 0;
            default:
                error.WriteLine($"Unknown arguments: {string.Join(' ', args)}");
                error.WriteLine(Usage);
                return 2;
        }
    }

    private static int Main(string[] args) => Run(args, Console.Out, Console.Error);

    private static void Tell(TextWriter output)
    {
        output.WriteLine(Story.Title);
        using var stage = new Stage(output);
        Story.TellRise(stage);
        Story.TellFall(stage);
    }

    private static OwnershipReport ReportAtHeight()
    {
        using var audit = OwnershipAudit.Start();
        using var stage = new Stage(TextWriter.Null);
        Story.TellRise(stage);
        return audit.Snapshot();
    }
}
