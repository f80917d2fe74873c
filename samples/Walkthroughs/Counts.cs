using Ownership;

namespace Walkthroughs;

/// <summary>Each clone adds an owner, and each scope's end takes its owners away.</summary>
internal static class Counts
{
    public static void Run(TextWriter output)
    {
        Nest(output);
        Reassign(output);
    }

    private static void Nest(TextWriter output)
    {
        using var first = Shared.Create(new Resource("lamp", output));
        output.WriteLine($"One owner: count {first.UseCount}");
        using (var second = first.Clone())
        {
            output.WriteLine($"In a scope with a clone: count {first.UseCount}");
            using (var third = second.Clone())
            {
                output.WriteLine($"In a deeper scope with another: count {third.UseCount}");
            }
        }

        output.WriteLine($"After both scopes: count {first.UseCount}");
    }

    // A plain assignment would drop the old owner without disposing it. Reset does both.
    private static void Reassign(TextWriter output)
    {
        using var candle = Shared.Create(new Resource("candle", output));
        Shared<Resource>? light = Shared.Create(new Resource("torch", output));
        output.WriteLine($"A variable is the only owner of the {light.Value.Name}. Reassigning it:");

        Shared.Reset(ref light, candle.Clone());
        output.WriteLine($"It now shares the {light.Value.Name}: count {candle.UseCount}");

        Shared.Reset(ref light);
        output.WriteLine($"Once it is emptied: count {candle.UseCount}");
    }
}
