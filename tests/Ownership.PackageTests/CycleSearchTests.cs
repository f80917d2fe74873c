namespace Ownership.PackageTests;

[Collection(nameof(UsesLocalFeed))]
[Trait("Category", "Extended")]
public sealed class CycleSearchTests(LocalFeed feed)
{
    [Fact]
    public async Task Snapshot_InAnOrdinaryRunOfAnAotProject_FindsCycles()
    {
        Consumer consumer = feed.NewConsumer(
            "CycleSearch",
            Checkout.ConsumerSource("CycleSearch"),
            "<PropertyGroup><PublishAot>true</PublishAot></PropertyGroup>");

        (await consumer.BuildAsync()).AssertClean();
        Outcome run = (await consumer.RunAsync()).AssertClean();

        Assert.Equal(["dynamic code: False", "searched: True, cycles: 1"], run.Lines);
    }
}
