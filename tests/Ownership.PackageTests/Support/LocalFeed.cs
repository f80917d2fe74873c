using System.Xml.Linq;

namespace Ownership.PackageTests;

/// <summary>The library, packed once into a folder outside the checkout, for all tests to install from.</summary>
public sealed class LocalFeed : IAsyncLifetime
{
    private readonly string _root = Directory.CreateTempSubdirectory("ownership-").FullName;

    // No cache can hold a package of this version.
    private readonly string _version = $"0.0.0-test{Guid.NewGuid():N}";

    public string Package => Path.Combine(Folder, $"Ownership.{_version}.nupkg");

    public string Symbols => Path.ChangeExtension(Package, "snupkg");

    private string Folder => Path.Combine(_root, "feed");

    public async Task InitializeAsync()
    {
        // A copy, so that no other build of the checkout writes to the same files.
        string source = Path.Combine(_root, "source");
        Checkout.CopySourceTo(source);
        string settings = $"-p:Configuration=Release;PackageVersion={_version};NuGetAudit=false";
        (await Tool.DotnetAsync(source, "pack", "src/Ownership", "-o", Folder, settings)).AssertClean();
    }

    public Task DisposeAsync()
    {
        Directory.Delete(_root, recursive: true);
        return Task.CompletedTask;
    }

    /// <summary>Writes a console project that references the package.</summary>
    /// <param name="name">The project's name, which no other test may use.</param>
    /// <param name="source">The text of its one source file.</param>
    /// <param name="settings">Project XML that comes after the defaults, and so overrides them.</param>
    public Consumer NewConsumer(string name, string source, string settings = "")
    {
        string folder = Directory.CreateDirectory(Path.Combine(_root, "consumers", name)).FullName;
        File.WriteAllText(Path.Combine(folder, "Program.cs"), source);
        File.WriteAllText(Path.Combine(folder, $"{name}.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                {new XElement("RestoreAdditionalProjectSources", Folder)}
                <!-- The user's package cache is read, but what is missing there is installed elsewhere. -->
                {new XElement("RestoreAdditionalProjectFallbackFolders", Checkout.GlobalPackages)}
                {new XElement("RestorePackagesPath", Path.Combine(_root, "packages"))}
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Ownership" Version="[{_version}]" />
              </ItemGroup>
              {settings}
            </Project>
            """);
        return new Consumer(folder, name);
    }
}
