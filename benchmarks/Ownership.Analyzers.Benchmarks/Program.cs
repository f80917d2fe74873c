using Ownership.Analyzers.Benchmarks;

(string Name, IEnumerable<string> Sources, bool HasPeer, int Rounds)[] cases =
[
    ("handles-50k", Sources.Handles(50_000), true, 5),
    ("handles-500k", Sources.Handles(500_000), false, 1),
    ("no-handles-50k", Sources.NoHandles(50_000), true, 3),
    ("type-2k", Sources.OneType(2_000), true, 3),
    ("type-20k", Sources.OneType(20_000), false, 1),
    ("method-500", Sources.OneMethod(500), true, 3),
    ("method-5k", Sources.OneMethod(5_000), false, 3),
    ("method-50k", Sources.OneMethod(50_000), false, 1),
];

if (args.Except(cases.Select(each => each.Name)).Any())
{
    Console.Error.WriteLine($"Name any of these, or none for all: {string.Join(' ', cases.Select(each => each.Name))}");
    return 2;
}

Console.WriteLine("| Code | Ownership | CA2000 | Ratio |");
Console.WriteLine("|---|--:|--:|--:|");
foreach (var (name, sources, hasPeer, rounds) in cases.Where(each => args.Length == 0 || args.Contains(each.Name)))
{
    using var compiler = new Csc(sources);
    List<double> ours = [], peers = [];
    for (var round = 0; round < rounds; round++)
    {
        ours.Add(await compiler.OwnershipAsync());
        if (hasPeer)
        {
            peers.Add(await compiler.CA2000Async());
        }
    }

    // A busy host only adds time.
    var comparison = hasPeer ? $"{peers.Min():0.00} s | {ours.Min() / peers.Min():0.00}" : "|";
    Console.WriteLine($"| {name} | {ours.Min():0.00} s | {comparison} |");
}

return 0;
