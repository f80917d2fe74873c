namespace Ownership.PackageTests;

[Collection(nameof(UsesLocalFeed))]
public sealed class ReleaseOverloadTests(LocalFeed feed)
{
    [Theory]
    [InlineData("7.3")]
    [InlineData("latest")]
    public async Task Release_InEveryForm_CompilesAndIsAwaited(string language)
    {
        Consumer consumer = feed.NewConsumer($"Overloads{language}", Checkout.ConsumerSource("ReleaseOverloads"), $"""
            <PropertyGroup>
              <LangVersion>{language}</LangVersion>
              <ImplicitUsings>disable</ImplicitUsings>
              <Nullable>disable</Nullable>
            </PropertyGroup>
            """);

        (await consumer.BuildAsync()).AssertClean();
        Outcome run = (await consumer.RunAsync()).AssertClean();

        Assert.Equal(
            [
                "value task lambda: awaited awaited awaited awaited awaited",
                "async lambda: awaited awaited awaited awaited awaited",
                "task lambda: awaited awaited awaited awaited awaited",
                "task method group: awaited awaited awaited awaited awaited",
                "void lambda: called called called called called",
                "void method group: called called called called called",
                "throwing lambda: threw threw threw threw threw",
                "null: refused refused refused refused refused",
                "cache with no release: awaited",
                "value task method group: awaited awaited awaited awaited awaited",
                "cache that awaits: awaited awaited awaited awaited",
                "cache that calls: called called",
            ],
            run.Lines);
    }
}
