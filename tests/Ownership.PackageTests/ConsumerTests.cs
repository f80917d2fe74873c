using System.Security.Cryptography;

namespace Ownership.PackageTests;

[Collection(nameof(UsesLocalFeed))]
public sealed class ConsumerTests(LocalFeed feed)
{
    [Fact]
    public async Task SharedFile_ReadBySeveralThreads_ClosesWhenTheLastFinishes()
    {
        Consumer consumer = feed.NewConsumer("SharedFile", Checkout.ConsumerSource("SharedFile"));
        string file = Path.Combine(consumer.Folder, "data.bin");
        byte[] data = new byte[1_000_003];
        new Random(1).NextBytes(data);
        await File.WriteAllBytesAsync(file, data);
        string hash = Convert.ToHexString(SHA256.HashData(data));

        (await consumer.BuildAsync()).AssertClean();
        Outcome run = (await consumer.RunAsync(file)).AssertClean();

        Assert.Equal(
            [
                "opener is done: 4 owners, open, locked",
                $"reader 2 read {hash}: 3 owners, open, locked",
                $"reader 0 read {hash}: 2 owners, open, locked",
                $"reader 3 read {hash}: 1 owners, open, locked",
                $"reader 1 read {hash}: 0 owners, closed, free",
            ],
            run.Lines);
    }

    [Fact]
    public async Task NullableFlow_WarningsAsErrors_NeedsNoSuppression()
    {
        string source = Checkout.ConsumerSource("NullableFlow");
        Assert.DoesNotContain("!", source);

        (await feed.NewConsumer("NullableFlow", source).BuildAsync()).AssertClean();
    }

    [Fact]
    public async Task NetFramework_CSharp73_Compiles()
    {
        Consumer consumer = feed.NewConsumer("NetFramework", Checkout.ConsumerSource("NetFramework"), """
            <PropertyGroup>
              <TargetFramework>net472</TargetFramework>
              <LangVersion>7.3</LangVersion>
              <ImplicitUsings>disable</ImplicitUsings>
              <Nullable>disable</Nullable>
            </PropertyGroup>
            <ItemGroup>
              <PackageReference Include="Microsoft.NETFramework.ReferenceAssemblies" Version="1.0.3" />
            </ItemGroup>
            """);

        (await consumer.BuildAsync()).AssertClean();
    }

    [NativeAotFact]
    public async Task NativeAot_PublishedWithNoWarning_Runs()
    {
        Consumer consumer = feed.NewConsumer("NativeAot", Checkout.ConsumerSource("NativeAot"), """
            <PropertyGroup>
              <PublishAot>true</PublishAot>
              <InvariantGlobalization>true</InvariantGlobalization>
              <TrimmerSingleWarn>false</TrimmerSingleWarn>
              <StripSymbols>false</StripSymbols>
            </PropertyGroup>
            <ItemGroup>
              <RuntimeHostConfigurationOption Include="Ownership.LeakMonitor.Enabled" Value="true" />
              <RuntimeHostConfigurationOption Include="Ownership.LeakMonitor.SampleOneIn" Value="1" />
            </ItemGroup>
            """);

        (await consumer.PublishAsync()).AssertClean();
        Outcome run = (await consumer.RunNativeAsync()).AssertClean();

        Assert.Equal(
            [
                "native: True",
                "handles: count 3, part 4",
                "released oars",
                "weak expired: True",
                "slot: leased old, loaded new",
                "released old",
                "released new",
                "buffers: slice 7, native sum 0",
                "cache: one value True, entries 1",
                "released key",
                "audit: Shared Noisy made at Program.Audit",
                "audit: searched False, says so True",
                "released forgotten",
                "monitor: on True, 20 leaks of Unique String made at Program.Forget",
            ],
            run.Lines);
    }
}
