using static Troy.Deeds;

namespace Samples.Tests;

public sealed class TroyPowerTests : TroyFixture
{
    [Fact]
    public void PowerIntensity_NoOwnPower_IsZeroEvenWhenInfluenced()
    {
        Assert.Equal(0, PowerIntensity(Paris));
        Manifest(Helen, "beauty");
        UsePower(Helen, Paris);

        Assert.Equal(0, PowerIntensity(Paris));
    }

    [Fact]
    public void PowerIntensity_AsTheInfluencedComeAndGo_CountsThem()
    {
        Manifest(Helen, "beauty");
        Assert.Equal(1, PowerIntensity(Helen));

        UsePower(Helen, Hector);
        UsePower(Helen, Ajax);
        UsePower(Helen, Paris);
        Assert.Equal(4, PowerIntensity(Helen));

        Ajax.Dispose();
        Assert.Equal(3, PowerIntensity(Helen));

        Manifest(Hector, "courage");
        UsePower(Hector, Paris);
        Assert.Equal((2, 2), (PowerIntensity(Helen), PowerIntensity(Hector)));
        Assert.Equal("courage", Paris.InfluencedBy?.Value.Effect);
    }

    [Fact]
    public void ManifestPower_OldOneInfluencesNobody_ReleasesIt()
    {
        Manifest(Helen, "beauty");
        Manifest(Helen, "wit");

        Assert.Equal("wit", Helen.OwnPower?.Value.Effect);
        Assert.Equal(["beauty"], Released);
    }

    [Fact]
    public void ManifestPower_OldOneInfluencesSomeone_LeavesItWithThem()
    {
        Manifest(Helen, "beauty");
        UsePower(Helen, Paris);

        Manifest(Helen, "wit");

        Assert.Equal("beauty", Paris.InfluencedBy?.Value.Effect);
        Assert.Equal(1, PowerIntensity(Helen));
        Assert.Empty(Released);
    }

    [Fact]
    public void UsePower_TwiceOnOneTarget_SharesThePowerOnce()
    {
        Manifest(Helen, "beauty");

        UsePower(Helen, Paris);
        UsePower(Helen, Paris);

        Assert.Same(Helen.OwnPower!.Value, Paris.InfluencedBy?.Value);
        Assert.Equal(2, PowerIntensity(Helen));
    }

    [Fact]
    public void UsePower_CasterIsOnlyInfluenced_ClearsTheTarget()
    {
        Manifest(Helen, "beauty");
        UsePower(Helen, Hector);
        UsePower(Helen, Paris);

        UsePower(Hector, Paris);

        Assert.Null(Paris.InfluencedBy);
        Assert.Equal(2, PowerIntensity(Helen));
    }

    [Fact]
    public void UsePower_OnOneself_CountsAsAnInfluenceAndDoesNotLeak()
    {
        Manifest(Helen, "beauty");

        UsePower(Helen, Helen);
        Assert.Equal(2, PowerIntensity(Helen));

        Helen.Dispose();
        Assert.Equal(["beauty"], Released);
    }

    [Fact]
    public void UsePower_OnEachOther_MakesNoCycle()
    {
        ManifestPower(Helen, "beauty");
        ManifestPower(Paris, "charm");

        UsePower(Helen, Paris);
        UsePower(Paris, Helen);

        Assert.Equal((2, 2), (PowerIntensity(Helen), PowerIntensity(Paris)));
        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Dispose_Caster_LeavesTheInfluenceUntilTheTargetEnds()
    {
        Manifest(Helen, "beauty");
        UsePower(Helen, Paris);

        Helen.Dispose();
        Assert.Equal("beauty", Paris.InfluencedBy?.Value.Effect);
        Assert.Equal(0, PowerIntensity(Helen));
        Assert.Empty(Released);

        Paris.Dispose();
        Assert.Equal(["beauty"], Released);
    }
}
