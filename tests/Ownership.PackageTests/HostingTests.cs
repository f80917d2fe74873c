using System.IO.Compression;
using System.Xml.Linq;

namespace Ownership.PackageTests;

[Collection(nameof(UsesLocalFeed))]
public sealed class HostingTests(LocalFeed feed)
{
    private const string Package = "Ownership.Hosting";

    private static readonly string[] s_story = ["42", "107", "closed 100", "207", "closed 200", "stopped"];

    [Fact]
    public void Package_Contents_AreTheLibraryItsDocsAndOnlyTheAbstractions()
    {
        using ZipArchive zip = ZipFile.OpenRead(feed.PathOf(Package));
        using Stream nuspec = zip.GetEntry($"{Package}.nuspec").Open();

        Assert.Equal(
            ["Microsoft.Extensions.Hosting.Abstractions", "Microsoft.Extensions.Options", "Ownership"],
            XDocument.Load(nuspec).Descendants().Where(element => element.Name.LocalName == "dependency")
                .Select(dependency => dependency.Attribute("id").Value).Order(StringComparer.Ordinal));
        Assert.All(
            ["README.md", $"lib/net8.0/{Package}.dll", $"lib/net8.0/{Package}.xml"],
            path => Assert.NotNull(zip.GetEntry(path)));
        Assert.True(File.Exists(Path.ChangeExtension(feed.PathOf(Package), "snupkg")));
    }

    [Fact]
    [Trait("Category", "Extended")]
    public async Task WebProject_ReferencesOnlyHosting_ReloadsAndGetsTheAnalyzers()
    {
        Consumer consumer = NewWebProject("HostingWeb");
        (await consumer.BuildAsync()).AssertClean();
        Assert.Equal(s_story, (await consumer.RunAsync()).AssertClean().Lines);

        await File.WriteAllTextAsync(Path.Combine(consumer.Folder, "Leak.cs"), """
            internal static class Leak
            {
                public static int Price(Ownership.Hosting.IReloadable<PriceList> prices) => prices.Load().Value[7];
            }
            """);
        Outcome build = await consumer.BuildAsync();

        Assert.NotEqual(0, build.ExitCode);
        Assert.Matches(@"Leak\.cs\(3,\d+\): error OWN004", build.Output);
    }

    [NativeAotFact]
    public async Task WebProject_PublishedAsNativeAot_HasNoWarningAndReloads()
    {
        Consumer consumer = NewWebProject("HostingAot", """
            <PropertyGroup>
              <PublishAot>true</PublishAot>
              <InvariantGlobalization>true</InvariantGlobalization>
            </PropertyGroup>
            <ItemGroup>
              <TrimmerRootAssembly Include="Ownership.Hosting" />
            </ItemGroup>
            """);

        (await consumer.PublishAsync()).AssertClean();

        Assert.Equal(s_story, (await consumer.RunNativeAsync()).AssertClean().Lines);
    }

    private Consumer NewWebProject(string name, string settings = "") =>
        feed.NewConsumer(name, Checkout.ConsumerSource("HostingWeb"), settings, Package, "Microsoft.NET.Sdk.Web");
}
