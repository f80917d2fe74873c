using Troy;
using static Troy.Deeds;

namespace Samples.Tests;

public sealed class TroyBadInputTests : TroyFixture
{
    public TroyBadInputTests()
    {
        Give(Hector, "sword");
        Manifest(Hector, "courage");
        Manifest(Helen, "beauty");
        UsePower(Helen, Hector);
    }

    [Fact]
    public void Deeds_NullArgument_NamesItAndChangesNothing()
    {
        Assert.Throws<ArgumentNullException>("human", () => GiveNewArtifact(null!, "bow"));
        Assert.Throws<ArgumentNullException>("name", () => GiveNewArtifact(Hector, null!));
        Assert.Throws<ArgumentNullException>("first", () => ExchangeArtifacts(null!, Hector));
        Assert.Throws<ArgumentNullException>("second", () => ExchangeArtifacts(Hector, null!));
        Assert.Throws<ArgumentNullException>("human", () => ManifestPower(null!, "wit"));
        Assert.Throws<ArgumentNullException>("effect", () => ManifestPower(Hector, null!));
        Assert.Throws<ArgumentNullException>("caster", () => UsePower(null!, Hector));
        Assert.Throws<ArgumentNullException>("target", () => UsePower(Hector, null!));
        Assert.Throws<ArgumentNullException>("human", () => PowerIntensity(null!));
        Assert.Throws<ArgumentNullException>("name", () => new Human(null!));

        AssertHectorIsUnchanged();
    }

    [Fact]
    public void Deeds_DisposedHuman_NamesThemAndChangesNothing()
    {
        Ajax.Dispose();
        Action[] deeds =
        [
            () => GiveNewArtifact(Ajax, "bow"),
            () => ManifestPower(Ajax, "rage"),
            () => ExchangeArtifacts(Ajax, Hector),
            () => ExchangeArtifacts(Hector, Ajax),
            () => UsePower(Ajax, Hector),
            () => UsePower(Hector, Ajax),
        ];

        Assert.All(deeds, deed => Assert.Equal("Ajax", Assert.Throws<ObjectDisposedException>(deed).ObjectName));

        AssertHectorIsUnchanged();
    }

    private void AssertHectorIsUnchanged()
    {
        Assert.Equal("sword", Hector.Possession?.Value.Name);
        Assert.Equal("beauty", Hector.InfluencedBy?.Value.Effect);
        Assert.Equal(1, PowerIntensity(Hector));
        Assert.Empty(Released);
    }
}
