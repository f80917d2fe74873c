namespace Walkthroughs;

internal static class Program
{
    public static IReadOnlyList<Walkthrough> All { get; } =
    [
        new("counts", "Counts through nested scopes", Counts.Run),
        new("unique", "Moving, detaching and resetting a Unique", Moves.Run),
        new("weak", "A weak that locks, and later cannot", Weaks.Run),
        new("cycle", "A parent and child that own each other, and the fix", Cycle.Run),
        new("linked-list", "A list that owns forwards and watches backwards", TwoWayList.Run),
        new("file", "A custom release, and a constructor that fails halfway", Files.Run),
        new("shared-from-this", "An object that makes owners of itself", FromThis.Run),
        new("pimpl", "A hidden implementation, with deep copy and copy-and-swap", Pimpl.Run),
        new("sort-and-prune", "A list of Uniques, sorted and pruned", SortAndPrune.Run),
        new("roster", "A roster that grows in an owned array", GrowingRoster.Run),
        new("leases", "Leases, and a slot that is replaced while it is read", Leases.Run),
    ];

    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        if (args is ["--help" or "-h"])
        {
            ShowUsage(output);
            return 0;
        }

        Walkthrough[] chosen = [.. All.Where(each => args is [] || (args is [string name] && name == each.Name))];
        if (chosen.Length == 0)
        {
            error.WriteLine($"No walkthrough is called '{string.Join(' ', args)}'.");
            ShowUsage(error);
            return 2;
        }

        foreach (Walkthrough walkthrough in chosen)
        {
            output.WriteLine($"== {walkthrough.Name}: {walkthrough.Title} ==");
            walkthrough.Run(output);
            output.WriteLine();
        }

        return 0;
    }

    private static int Main(string[] args) => Run(args, Console.Out, Console.Error);

    private static void ShowUsage(TextWriter output)
    {
        output.WriteLine("Usage: Walkthroughs [name]. With no name, all of these run:");
        foreach (Walkthrough walkthrough in All)
        {
            output.WriteLine($"  {walkthrough.Name,-18}{walkthrough.Title}");
        }
    }
}
