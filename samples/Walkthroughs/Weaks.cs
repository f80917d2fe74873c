using Ownership;

namespace Walkthroughs;

/// <summary>A weak adds nothing to the count, and can become an owner only while there is another.</summary>
internal static class Weaks
{
    public static void Run(TextWriter output)
    {
        Weak<Resource> watcher;
        using (var owner = Shared.Create(new Resource("beacon", output)))
        {
            watcher = owner.ToWeak();
            output.WriteLine($"One owner and one weak: count {owner.UseCount}");
            Visit(watcher, output);
        }

        Visit(watcher, output);
    }

    private static void Visit(Weak<Resource> watcher, TextWriter output)
    {
        using Shared<Resource>? locked = watcher.Lock();
        output.WriteLine(locked is null
            ? "The weak has expired, so Lock gives null."
            : $"The weak locks the {locked.Value.Name}: count {locked.UseCount}");
    }
}
