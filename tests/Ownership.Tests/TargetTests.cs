using System.Reflection;
using System.Runtime.Versioning;

namespace Ownership.Tests;

public class TargetTests
{
    [Fact]
    public void Library_IsTheBuildThatThisProjectAskedFor()
    {
        string wanted = typeof(TargetTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(metadata => metadata.Key == "LibraryTarget").Value;

        var loaded =
            new FrameworkName(typeof(Shared).Assembly.GetCustomAttribute<TargetFrameworkAttribute>().FrameworkName);

        Assert.Equal(wanted, (loaded.Identifier == ".NETStandard" ? "netstandard" : "net") + loaded.Version);
    }
}
