using Ownership;
using Troy;

namespace Samples.Tests;

/// <summary>Four humans under an audit, and a log of what was released.</summary>
public abstract class TroyFixture : AuditedTest
{
    protected Human Hector { get; } = new("Hector");

    protected Human Ajax { get; } = new("Ajax");

    protected Human Paris { get; } = new("Paris");

    protected Human Helen { get; } = new("Helen");

    protected List<string> Released { get; } = [];

    public override void Dispose()
    {
        GC.SuppressFinalize(this);
        new[] { Hector, Ajax, Paris, Helen }.DisposeAll();
        base.Dispose();
    }

    protected void Give(Human human, string name)
    {
        Deeds.GiveNewArtifact(human, name);
        human.Possession!.Value.Released += (_, _) => Released.Add(name);
    }

    protected void Manifest(Human human, string effect)
    {
        Deeds.ManifestPower(human, effect);
        human.OwnPower!.Value.Released += (_, _) => Released.Add(effect);
    }
}
