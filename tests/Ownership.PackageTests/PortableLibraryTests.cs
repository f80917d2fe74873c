namespace Ownership.PackageTests;

/// <summary>A signed .NET Standard library uses the package. Its application knows only the library.</summary>
[Collection(nameof(UsesLocalFeed))]
public sealed class PortableLibraryTests(LocalFeed feed)
{
    [Theory]
    [InlineData("netstandard2.0", "project", 8)]
    [InlineData("netstandard2.0", "project", 10)]
    [InlineData("netstandard2.0", "package", 8)]
    [InlineData("netstandard2.0", "package", 10)]
    [InlineData("netstandard2.1", "project", 8)]
    [InlineData("netstandard2.1", "project", 10)]
    [InlineData("netstandard2.1", "package", 8)]
    [InlineData("netstandard2.1", "package", 10)]
    public async Task Application_OfTheLibrary_BuildsAndRuns(string target, string through, int runtime)
    {
        string name = $"Portable.{target}.{through}{runtime}";
        string key = Path.Combine(Checkout.Root, "src", "Ownership.snk");
        Consumer library = feed.NewConsumer(name, Checkout.ConsumerSource("PortableLibrary"), $"""
            <PropertyGroup>
              <OutputType>Library</OutputType>
              <TargetFramework>{target}</TargetFramework>
              <LangVersion>latest</LangVersion>
              <Version>1.0.0-test</Version>
              <SignAssembly>true</SignAssembly>
              <AssemblyOriginatorKeyFile>{key}</AssemblyOriginatorKeyFile>
            </PropertyGroup>
            """);
        string reference = $"<ProjectReference Include='../{name}/{name}.csproj' />";
        if (through == "package")
        {
            (await Tool.DotnetAsync(library.Folder, "pack", "-o", feed.Folder)).AssertClean();
            reference = $"<PackageReference Include='{name}' Version='1.0.0-test' />";
        }

        // A self-contained application brings the runtime that the SDK does not have.
        bool isSelfContained = runtime != Environment.Version.Major;
        Consumer application = feed.NewConsumer($"{name}.App", Checkout.ConsumerSource("PortableApplication"), $"""
            <PropertyGroup>
              <TargetFramework>net{runtime}.0</TargetFramework>
              <SelfContained>{isSelfContained}</SelfContained>
            </PropertyGroup>
            <ItemGroup>{reference}</ItemGroup>
            """, package: null);

        (await application.BuildAsync()).AssertClean();
        Outcome run = (await (isSelfContained ? application.RunNativeAsync() : application.RunAsync())).AssertClean();

        Assert.Equal([$".NET {runtime}", "unlocked", "2 bytes", "3 bytes", "unlocked", "done"], run.Lines);
    }
}
