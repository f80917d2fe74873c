using System;
using System.Collections.Generic;
using Ownership;

[AutoDispose]
internal partial class Boat
{
    private readonly Unique<string> _hull = Part("hull");

    protected static Unique<string> Part(string name) => Unique.Create(name, part => Console.WriteLine(part));
}

[AutoDispose]
internal sealed partial class Galley : Boat
{
    private readonly Shared<string> _sail = Part("sail").MoveToShared();
    private readonly List<Unique<string>> _oars = new List<Unique<string>> { Part("oar 1"), Part("oar 2") };

    private static void Main()
    {
        using (var galley = new Galley())
        {
            galley.Dispose();
        }
    }

    partial void OnDisposing() => Console.WriteLine("sinking");
}
