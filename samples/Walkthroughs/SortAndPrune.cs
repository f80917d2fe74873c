using Ownership;

namespace Walkthroughs;

/// <summary>Sorting only reorders the owners. Removing one has to dispose it, which DisposeWhere does.</summary>
internal static class SortAndPrune
{
    public static void Run(TextWriter output)
    {
        List<Unique<Treasure>> hoard = [];
        foreach ((string name, int worth) in new[] { ("tripod", 12), ("cup", 2), ("armour", 100), ("ring", 5) })
        {
            hoard.Add(Unique.Create(new Treasure(name, worth), lost => output.WriteLine($"  released {lost.Name}")));
        }

        output.WriteLine($"As found: {Describe(hoard)}");

        hoard.Sort((left, right) => left.Value.Worth.CompareTo(right.Value.Worth));
        output.WriteLine($"By worth: {Describe(hoard)}");

        int pruned = hoard.DisposeWhere(treasure => treasure.Value.Worth < 10);
        output.WriteLine($"Without the {pruned} worth less than 10: {Describe(hoard)}");

        hoard.DisposeAll();
        output.WriteLine($"Left after DisposeAll: {hoard.Count}");
    }

    private static string Describe(List<Unique<Treasure>> hoard) =>
        string.Join(", ", hoard.Select(treasure => $"{treasure.Value.Name} {treasure.Value.Worth}"));

    private sealed record Treasure(string Name, int Worth);
}
