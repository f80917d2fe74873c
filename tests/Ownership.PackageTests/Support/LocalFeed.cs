using System.Xml.Linq;

namespace Ownership.PackageTests;

/// <summary>The packages, packed once into a folder outside the checkout, for all tests to install from.</summary>
public sealed class LocalFeed : IAsyncLifetime
{
    private readonly string _root = Directory.CreateTempSubdirectory("ownership-").FullName;

    // No cache can hold a package of this version.
    private readonly string _version = $"0.0.0-test{Guid.NewGuid():N}";

    public string Package => PathOf("Ownership");

    public string Symbols => Path.ChangeExtension(Package, "snupkg");

    /// <summary>Every consumer restores from here, so a test may add a package of its own.</summary>
    public string Folder => Path.Combine(_root, "feed");

    public string PathOf(string package) => Path.Combine(Folder, $"{package}.{_version}.nupkg");

    public async Task InitializeAsync()
    {
        // A copy, so that no other build of the checkout writes to the same files.
        string source = Path.Combine(_root, "source");
        Checkout.CopySourceTo(source);

        // Lint and validation do not change what is packed, and the pack in CI runs them.
        string settings = $"-p:Configuration=Release;PackageVersion={_version};NuGetAudit=false;" +
            "RunAnalyzers=false;EnablePackageValidation=false";
        (await Tool.DotnetAsync(source, "pack", "src/Packages.slnx", "-m:1", "-o", Folder, settings)).AssertClean();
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
    /// <param name="package">The package of this feed to install, or null for none.</param>
    /// <param name="sdk">The project's SDK.</param>
    public Consumer NewConsumer(
        string name,
        string source,
        string settings = "",
        string package = "Ownership",
        string sdk = "Microsoft.NET.Sdk")
    {
        string folder = Directory.CreateDirectory(Path.Combine(_root, "consumers", name)).FullName;
        File.WriteAllText(Path.Combine(folder, "Program.cs"), source);
        File.WriteAllText(Path.Combine(folder, $"{name}.csproj"), $"""
            <Project Sdk="{sdk}">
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
                {(package is null ? "" : $"<PackageReference Include='{package}' Version='[{_version}]' />")}
              </ItemGroup>
              {settings}
            </Project>
            """);
        return new Consumer(folder, name);
    }
}
