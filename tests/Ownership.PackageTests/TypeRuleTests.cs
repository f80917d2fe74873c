namespace Ownership.PackageTests;

[Collection(nameof(UsesLocalFeed))]
public sealed class TypeRuleTests(LocalFeed feed)
{
    [Theory]
    [Trait("Category", "Extended")]
    [InlineData("Adopted", "", "", new[] { 8 })]
    [InlineData("AllPaths", "dotnet_code_quality.CA2000.dispose_analysis_kind = AllPaths", "", new[] { 5, 8 })]
    [InlineData("Unsuppressed", "", "OWNS001", new[] { 3, 5, 8 })]
    public async Task CA2000_TurnedOnAsAnError_FailsOnlyOnLeaks(string name, string option, string noWarn, int[] lines)
    {
        const string Source = """
            using Ownership;

            using var direct = Shared.Create(File.OpenRead(args[0]));
            using var scope = new DisposeScope();
            var local = File.OpenRead(args[1]);
            Console.WriteLine("This may throw.");
            scope.Add(local);
            var leaked = File.OpenRead(args[2]);
            """;
        Consumer consumer = feed.NewConsumer(name, Source, $"<PropertyGroup><NoWarn>{noWarn}</NoWarn></PropertyGroup>");
        File.WriteAllLines(
            Path.Combine(consumer.Folder, ".editorconfig"),
            ["[*.cs]", "dotnet_diagnostic.CA2000.severity = warning", option]);

        Outcome build = await consumer.BuildAsync();

        string[] errors = [.. build.Lines.Where(line => line.Contains(": error ")).Distinct().Order()];
        Assert.Equal(lines.Length, errors.Length);
        Assert.All(lines.Zip(errors), pair => Assert.Matches($@"\({pair.First},\d+\): error CA2000", pair.Second));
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
