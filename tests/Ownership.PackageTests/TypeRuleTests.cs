namespace Ownership.PackageTests;

[Collection(nameof(UsesLocalFeed))]
public sealed class TypeRuleTests(LocalFeed feed)
{
    [Fact]
    [Trait("Category", "Extended")]
    public async Task CA2000_TurnedOnAsAnError_FailsOnlyOnTheLeak()
    {
        Consumer consumer = feed.NewConsumer("Adopted", """
            using Ownership;

            using var direct = Shared.Create(File.OpenRead(args[0]));
            var local = File.OpenRead(args[1]);
            using var scope = new DisposeScope();
            scope.Add(local);
            var leaked = File.OpenRead(args[2]);
            """);
        File.WriteAllText(
            Path.Combine(consumer.Folder, ".editorconfig"), "[*.cs]\ndotnet_diagnostic.CA2000.severity = warning\n");

        Outcome build = await consumer.BuildAsync();

        string error = Assert.Single(build.Lines.Where(line => line.Contains(": error ")).Distinct());
        Assert.Contains("Program.cs(7,14): error CA2000", error);
    }

    [Fact]
    [Trait("Category", "Extended")]
    public async Task AutoDispose_EachShapeOnNetStandard20_CompilesAsCSharp73AndReleasesInReverse()
    {
        Consumer consumer = feed.NewConsumer("Shapes", Checkout.ConsumerSource("AutoDisposeShapes"), """
            <PropertyGroup>
              <TargetFramework></TargetFramework>
              <TargetFrameworks>net10.0;netstandard2.0</TargetFrameworks>
              <LangVersion>7.3</LangVersion>
              <ImplicitUsings>disable</ImplicitUsings>
              <Nullable>disable</Nullable>
            </PropertyGroup>
            """);

        (await Tool.DotnetAsync(consumer.Folder, "build")).AssertClean();
        Outcome run = (await Tool.DotnetAsync(consumer.Folder, "bin/Debug/net10.0/Shapes.dll")).AssertClean();

        Assert.Equal(["owning", "channel", "sequence", "nullable", "task", "lazy"], run.Lines);
    }

    [NativeAotFact]
    public async Task AutoDispose_LazyGettersUnderNativeAot_ReleasesOnlyWhatWasMade()
    {
        Consumer consumer = feed.NewConsumer(
            "LazyGetters",
            """
            using Ownership;

            using var holder = new Holder<int>();
            GC.KeepAlive(holder.Made.Value);

            [AutoDispose]
            partial class Holder<T>
            {
                public Unique<string> Made => field ??= Unique.Create("made", text => Console.WriteLine(text));
                public Unique<string> Unmade => field ??= Unique.Create("unmade", text => Console.WriteLine(text));
            }
            """,
            """
            <PropertyGroup>
              <PublishAot>true</PublishAot>
              <InvariantGlobalization>true</InvariantGlobalization>
              <StripSymbols>false</StripSymbols>
            </PropertyGroup>
            """);

        (await consumer.PublishAsync()).AssertClean();

        Assert.Equal(["made"], (await consumer.RunNativeAsync()).AssertClean().Lines);
    }
}
