using Ownership;
using Ownership.Diagnostics;

namespace Walkthroughs;

/// <summary>Two values that own each other are never released. An audit finds them, and a weak mends it.</summary>
internal static class Cycle
{
    public static void Run(TextWriter output)
    {
        output.WriteLine("The parent and the child own each other, so neither is released.");
        Audit(Leak, output);

        output.WriteLine();
        output.WriteLine("With a weak from the child to the parent:");
        Audit(Mend, output);
    }

    private static void Audit(Action<TextWriter> act, TextWriter output)
    {
        using var audit = OwnershipAudit.Start();
        act(output);
        output.WriteLine(audit.Snapshot());
    }

    private static void Leak(TextWriter output)
    {
        using var parent = Shared.Create(new LeakyParent(output));
        using var child = Shared.Create(new LeakyChild(output));
        parent.Value.Child = child.Clone();
        child.Value.Parent = parent.Clone();
    }

    private static void Mend(TextWriter output)
    {
        using var parent = Shared.Create(new Parent(output));
        using var child = Shared.Create(new Child(output));
        parent.Value.Child = child.Clone();
        child.Value.Parent = parent.ToWeak();
    }

#pragma warning disable OWN010 // This cycle is the mistake that the walkthrough shows.
    private sealed class LeakyParent(TextWriter output) : IDisposable
    {
        public Shared<LeakyChild>? Child { get; set; }

        public void Dispose()
        {
            output.WriteLine("  released parent");
            Child?.Dispose();
        }
    }

    private sealed class LeakyChild(TextWriter output) : IDisposable
    {
        public Shared<LeakyParent>? Parent { get; set; }

        public void Dispose()
        {
            output.WriteLine("  released child");
            Parent?.Dispose();
        }
    }
#pragma warning restore OWN010

    private sealed class Parent(TextWriter output) : IDisposable
    {
        public Shared<Child>? Child { get; set; }

        public void Dispose()
        {
            output.WriteLine("  released parent");
            Child?.Dispose();
        }
    }

    private sealed class Child(TextWriter output) : IDisposable
    {
        public Weak<Parent>? Parent { get; set; }

        public void Dispose() => output.WriteLine("  released child");
    }
}
