using System.IO.Compression;

namespace Ownership.PackageTests;

[Collection(nameof(UsesLocalFeed))]
public sealed class AnalyzerTests(LocalFeed feed)
{
    [Fact]
    public void Package_Analyzers_HasTheRulesAndTheirFixes()
    {
        using ZipArchive zip = ZipFile.OpenRead(feed.Package);

        Assert.Equal(
            ["analyzers/dotnet/cs/Ownership.Analyzers.dll", "analyzers/dotnet/cs/Ownership.CodeFixes.dll"],
            zip.Entries.Select(entry => entry.FullName)
                .Where(name => name.StartsWith("analyzers/", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task CopiedUnique_WarningsAreNotErrors_StillFailsToCompile()
    {
        Consumer consumer = feed.NewConsumer(
            "CopiedUnique",
            """
            var a = Ownership.Unique.Create(new MemoryStream());
            var b = a;
            a.Dispose();
            b.Dispose();
            """,
            "<PropertyGroup><TreatWarningsAsErrors>false</TreatWarningsAsErrors></PropertyGroup>");

        Outcome build = await consumer.BuildAsync();

        Assert.NotEqual(0, build.ExitCode);
        Assert.Contains("Program.cs(2,9): error OWN001: 'a' is copied", build.Output);
    }

    [Fact]
    public async Task AutoDispose_OnNet10AndNetFramework_CompilesAsCSharp73AndReleasesInReverse()
    {
        Consumer consumer = feed.NewConsumer("AutoDispose", Checkout.ConsumerSource("AutoDispose"), """
            <PropertyGroup>
              <TargetFramework></TargetFramework>
              <TargetFrameworks>net10.0;net472</TargetFrameworks>
              <LangVersion>7.3</LangVersion>
              <ImplicitUsings>disable</ImplicitUsings>
              <Nullable>disable</Nullable>
            </PropertyGroup>
            <ItemGroup>
              <PackageReference Include="Microsoft.NETFramework.ReferenceAssemblies" Version="1.0.3" />
            </ItemGroup>
            """);

        (await Tool.DotnetAsync(consumer.Folder, "build")).AssertClean();
        Outcome run = (await Tool.DotnetAsync(consumer.Folder, "bin/Debug/net10.0/AutoDispose.dll")).AssertClean();

        Assert.Equal(["sinking", "oar 2", "oar 1", "sail", "hull"], run.Lines);
    }
}
