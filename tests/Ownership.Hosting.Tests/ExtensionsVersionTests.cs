using System.Reflection;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Primitives;

namespace Ownership.Hosting.Tests;

public sealed class ExtensionsVersionTests
{
    [Theory]
    [InlineData(typeof(ServiceProvider))]
    [InlineData(typeof(IServiceScope))]
    [InlineData(typeof(Host))]
    [InlineData(typeof(IHostedService))]
    [InlineData(typeof(Options))]
    [InlineData(typeof(IChangeToken))]
    public void LoadedAssembly_OfMicrosoftExtensions_HasTheVersionAskedForOrElseTheRuntimes(Type type)
    {
        string asked = typeof(ExtensionsVersionTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .SingleOrDefault(metadata => metadata.Key == "ExtensionsVersion")?.Value;

        Assert.StartsWith(
            asked is null ? $"{Environment.Version.Major}." : $"{asked}+",
            type.Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>().InformationalVersion);
    }
}
