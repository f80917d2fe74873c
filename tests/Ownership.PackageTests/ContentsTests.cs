using System.Buffers.Binary;
using System.IO.Compression;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace Ownership.PackageTests;

[Collection(nameof(UsesLocalFeed))]
public sealed class ContentsTests(LocalFeed feed)
{
    private static readonly string[] s_frameworks = ["net10.0", "net8.0", "netstandard2.0", "netstandard2.1"];

    [Fact]
    public void Package_Lib_HasTheLibraryAndItsDocsForFourFrameworks() =>
        Assert.Equal(
            s_frameworks.SelectMany(each => new[] { $"lib/{each}/Ownership.dll", $"lib/{each}/Ownership.xml" }),
            LibFiles(feed.Package));

    [Fact]
    public void Symbols_Lib_HasAPdbForEachFramework() =>
        Assert.Equal(s_frameworks.Select(each => $"lib/{each}/Ownership.pdb"), LibFiles(feed.Symbols));

    [Fact]
    public void Package_XmlDocs_DescribeTheHandles() =>
        Assert.All(s_frameworks, framework => Assert.Contains(
            XDocument.Parse(Read($"lib/{framework}/Ownership.xml")).Descendants("member"),
            member => (string)member.Attribute("name") == "M:Ownership.Shared`1.Clone" &&
                member.Value.Contains("owner")));

    [Fact]
    public void Package_Readme_IsTheOneInTheSourceAndHasNoRelativeLink()
    {
        string readme = Read(Nuspec("readme").Single().Value);

        Assert.Equal(File.ReadAllText(Path.Combine(Checkout.Root, "src", "Ownership", "README.md")), readme);
        Assert.DoesNotMatch(@"\]\((?!https://)", readme);
    }

    [Theory]
    [InlineData("Ownership")]
    [InlineData("Ownership.Hosting")]
    public void Package_Icon_IsAPngOf128PixelsEachWay(string package)
    {
        using ZipArchive zip = ZipFile.OpenRead(feed.PathOf(package));
        using Stream nuspec = zip.GetEntry($"{package}.nuspec").Open();
        string path = XDocument.Load(nuspec).Descendants().Single(element => element.Name.LocalName == "icon").Value;
        using Stream icon = zip.GetEntry(path).Open();
        Span<byte> header = stackalloc byte[24];
        icon.ReadExactly(header);

        Assert.Equal("PNG"u8, header[1..4]);
        Assert.Equal(128, BinaryPrimitives.ReadInt32BigEndian(header[16..]));
        Assert.Equal(128, BinaryPrimitives.ReadInt32BigEndian(header[20..]));
    }

    [Fact]
    public void Package_Licence_IsMit() => Assert.Equal("MIT", Nuspec("license").Single().Value);

    [Fact]
    public void Package_Dependencies_AreOnlyTheBackPorts() =>
        Assert.Equal(
            [
                ".NETStandard2.0 Microsoft.Bcl.AsyncInterfaces",
                ".NETStandard2.0 System.Memory",
                ".NETStandard2.0 System.Threading.Channels",
                ".NETStandard2.1 Microsoft.Bcl.AsyncInterfaces",
                ".NETStandard2.1 System.Threading.Channels",
                "net10.0 Microsoft.Bcl.AsyncInterfaces",
                "net8.0 Microsoft.Bcl.AsyncInterfaces",
            ],
            Nuspec("dependency").Select(each =>
                $"{each.Parent.Attribute("targetFramework")?.Value} {each.Attribute("id").Value}")
                .Order(StringComparer.Ordinal));

    [Fact]
    public void Packages_EveryAssembly_IsSignedWithTheIdentityThatNeverChanges()
    {
        Assert.All(["Ownership", "Ownership.Hosting"], package =>
        {
            using ZipArchive zip = ZipFile.OpenRead(feed.PathOf(package));
            Assert.Equal(
                ["0.1.0.0 08c16c8ad43476fe signed"],
                zip.Entries.Where(entry => Path.GetExtension(entry.Name) == ".dll").Select(IdentityOf).Distinct());
        });
    }

    private static string IdentityOf(ZipArchiveEntry assembly)
    {
        using Stream packed = assembly.Open();
        using var image = new MemoryStream();
        packed.CopyTo(image);
        image.Position = 0;
        using var reader = new PEReader(image);
        AssemblyName name = reader.GetMetadataReader().GetAssemblyDefinition().GetAssemblyName();
        bool isSigned = reader.PEHeaders.CorHeader.Flags.HasFlag(CorFlags.StrongNameSigned);
        return $"{name.Version} {Convert.ToHexStringLower(name.GetPublicKeyToken())} {(isSigned ? "" : "un")}signed";
    }

    private static string[] LibFiles(string package)
    {
        using ZipArchive zip = ZipFile.OpenRead(package);
        return
        [
            .. zip.Entries.Select(entry => entry.FullName)
                .Where(name => name.StartsWith("lib/", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal),
        ];
    }

    private IEnumerable<XElement> Nuspec(string name) =>
        XDocument.Parse(Read("Ownership.nuspec")).Descendants().Where(element => element.Name.LocalName == name);

    private string Read(string path)
    {
        using ZipArchive zip = ZipFile.OpenRead(feed.Package);
        using var reader = new StreamReader(zip.Entries.Single(entry => entry.FullName == path).Open());
        return reader.ReadToEnd();
    }
}
