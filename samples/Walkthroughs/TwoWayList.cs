using Ownership;

namespace Walkthroughs;

/// <summary>Each node owns the next and only watches the one before, so the head owns the whole list.</summary>
internal static class TwoWayList
{
    public static void Run(TextWriter output)
    {
        using var head = Shared.Create(new Node("Aulis", output));
        Weak<Node> tail = head.ToWeak();
        foreach (string name in new[] { "Lemnos", "Tenedos", "Troy" })
        {
            tail = Append(tail, new Node(name, output));
        }

        output.WriteLine($"Forwards: {string.Join(" -> ", Forwards(head))}");
        output.WriteLine($"Backwards: {string.Join(" -> ", Backwards(tail))}");
        output.WriteLine("Disposing the head:");
    }

    private static Weak<Node> Append(Weak<Node> tail, Node node)
    {
        using Shared<Node> last = tail.Lock() ?? throw new InvalidOperationException("The list was released.");
        node.Previous = tail;
        last.Value.Next = Shared.Create(node);
        return last.Value.Next.ToWeak();
    }

    // The caller's head keeps every node alive, so borrowing is enough.
    private static IEnumerable<string> Forwards(Shared<Node> head)
    {
        for (Node? node = head.Value; node is not null; node = node.Next?.Value)
        {
            yield return node.Name;
        }
    }

    // A weak promises nothing, so each step locks.
    private static IEnumerable<string> Backwards(Weak<Node>? link)
    {
        while (link is not null && link.TryLock(out Shared<Node>? node))
        {
            using (node)
            {
                yield return node.Value.Name;
                link = node.Value.Previous;
            }
        }
    }

    private sealed class Node(string name, TextWriter output) : IDisposable
    {
        public string Name { get; } = name;

        public Shared<Node>? Next { get; set; }

        public Weak<Node>? Previous { get; set; }

        public void Dispose()
        {
            output.WriteLine($"  released {Name}");
            Next?.Dispose();
        }
    }
}
