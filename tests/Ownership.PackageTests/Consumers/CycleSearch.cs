using System.Runtime.CompilerServices;
using Ownership;
using Ownership.Diagnostics;

using var audit = OwnershipAudit.Start();
using var node = Shared.Create(new Node());
Pair pair = default;
pair[1] = node.Clone();
node.Value.Links.Add(pair);

OwnershipReport report = audit.Snapshot();
Console.WriteLine($"dynamic code: {RuntimeFeature.IsDynamicCodeSupported}");
Console.WriteLine($"searched: {report.WereCyclesSearched}, cycles: {report.Cycles.Count}");

internal sealed class Node
{
    public List<Pair> Links { get; } = [];
}

[InlineArray(2)]
internal struct Pair
{
    private object? _element;
}
