namespace Walkthroughs;

internal sealed record Walkthrough(string Name, string Title, Action<TextWriter> Run);
