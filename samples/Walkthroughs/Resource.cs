namespace Walkthroughs;

/// <summary>Stands for anything that needs cleaning up, and says when that happens.</summary>
internal sealed class Resource(string name, TextWriter output) : IDisposable
{
    public string Name { get; } = name;

    public void Dispose() => output.WriteLine($"  released {Name}");
}
