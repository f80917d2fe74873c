using Troy;
using static Troy.Deeds;

namespace Samples.Tests;

public sealed class TroyArtifactTests : TroyFixture
{
    [Fact]
    public void Human_New_OwnsNothing()
    {
        Assert.Null(Hector.Possession);
        Assert.Null(Hector.OwnPower);
        Assert.Null(Hector.InfluencedBy);
    }

    [Fact]
    public void GiveNewArtifact_HandsFull_ReleasesTheOldOne()
    {
        Give(Hector, "sword");
        Assert.Empty(Released);

        Give(Hector, "spear");

        Assert.Equal("spear", Hector.Possession?.Value.Name);
        Assert.Equal(["sword"], Released);
    }

    [Theory]
    [InlineData("sword", "belt")]
    [InlineData("sword", null)]
    [InlineData(null, "belt")]
    [InlineData(null, null)]
    public void ExchangeArtifacts_AnyHands_SwapsAndReleasesNothing(string? hectors, string? ajaxs)
    {
        GiveIfAny(Hector, hectors);
        GiveIfAny(Ajax, ajaxs);

        ExchangeArtifacts(Hector, Ajax);

        Assert.Equal((ajaxs, hectors), (Hector.Possession?.Value.Name, Ajax.Possession?.Value.Name));
        Assert.Empty(Released);
    }

    [Fact]
    public void ExchangeArtifacts_WithOneself_ChangesNothing()
    {
        Give(Hector, "sword");

        ExchangeArtifacts(Hector, Hector);

        Assert.Equal("sword", Hector.Possession?.Value.Name);
        Assert.Empty(Released);
    }

    [Fact]
    public void Dispose_AfterAnExchange_ReleasesWhatIsHeldNowOnce()
    {
        Give(Hector, "sword");
        Give(Ajax, "belt");
        ExchangeArtifacts(Hector, Ajax);

        Hector.Dispose();
        Hector.Dispose();

        Assert.Equal(["belt"], Released);
        Assert.Equal("sword", Ajax.Possession?.Value.Name);
    }

    private void GiveIfAny(Human human, string? name)
    {
        if (name is not null)
        {
            Give(human, name);
        }
    }
}
