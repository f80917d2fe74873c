using BenchmarkDotNet.Attributes;

namespace Ownership.Benchmarks;

/// <summary>Releases a million nodes, as graphs of the given size. Times are for each node.</summary>
public class Graphs
{
    private const int AllNodes = 1_000_000;

    private readonly List<Shared<Node>> _roots = [];

    [Params(10_000, 100_000, AllNodes)]
    public int Nodes { get; set; }

    [IterationSetup(Target = nameof(Chain))]
    public void BuildChains() => Build(() =>
    {
        Shared<Node> head = Shared.Create(new Node([]));
        for (int i = 1; i < Nodes; i++)
        {
            head = Shared.Create(new Node([head]));
        }

        return head;
    });

    [IterationSetup(Target = nameof(FanOut))]
    public void BuildFanOuts() =>
        Build(() =>
            Shared.Create(new Node([.. Enumerable.Range(1, Nodes - 1).Select(_ => Shared.Create(new Node([])))])));

    [Benchmark(Description = "Chain", OperationsPerInvoke = AllNodes)]
    public void Chain() => _roots.DisposeAll();

    [Benchmark(Description = "Fan-out", OperationsPerInvoke = AllNodes)]
    public void FanOut() => _roots.DisposeAll();

    private void Build(Func<Shared<Node>> graph) =>
        _roots.AddRange(Enumerable.Range(0, AllNodes / Nodes).Select(_ => graph()));

    private sealed class Node(Shared<Node>[] children) : IDisposable
    {
        public void Dispose()
        {
            foreach (Shared<Node> child in children)
            {
                child.Dispose();
            }
        }
    }
}
