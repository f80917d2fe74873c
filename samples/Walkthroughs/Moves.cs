using Ownership;

namespace Walkthroughs;

/// <summary>A Unique's value has one owner at a time, however often it changes hands.</summary>
internal static class Moves
{
    public static void Run(TextWriter output)
    {
        Move(output);
        Detach(output);
        Reset(output);
        Share(output);
    }

    // A method that returns a handle gives its caller the owner.
    private static Unique<Resource> Forge(string name, TextWriter output) => Unique.Create(new Resource(name, output));

    private static void Move(TextWriter output)
    {
        using var smith = Forge("sword", output);
        output.WriteLine($"A factory returned the {smith.Value.Name}.");

        using var knight = smith.Move();
        output.WriteLine($"After a move, the old handle is alive: {smith.IsAlive}; the new one: {knight.IsAlive}");
    }

    private static void Detach(TextWriter output)
    {
        Resource shield;
        using (var owner = Forge("shield", output))
        {
            shield = owner.Detach();
        }

        output.WriteLine($"The detached {shield.Name} outlived its handle, and is ours to dispose.");
        shield.Dispose();
    }

    private static void Reset(TextWriter output)
    {
        Unique<Resource>? hand = Forge("spear", output);
        output.WriteLine($"Resetting the {hand.Value.Name} to an axe:");
        Unique.Reset(ref hand, Forge("axe", output));

        output.WriteLine($"Resetting the {hand.Value.Name} to nothing:");
        Unique.Reset(ref hand);
    }

    private static void Share(TextWriter output)
    {
        using var sole = Forge("banner", output);
        using var first = sole.MoveToShared();
        using var second = first.Clone();
        output.WriteLine($"The {second.Value.Name} became shared, and was cloned: count {second.UseCount}");
    }
}
