using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

public class GeneratedInheritanceTests
{
    private const string Derived = """
        [AutoDispose] partial class Middle : Base { Unique<Probe> _b = Probe.One("b"); }
        [AutoDispose] sealed partial class Subject : Middle { Unique<Probe> _c = Probe.One("c"); }
        """;

    [Theory]
    [InlineData("class Base { }", "c b", "~c ~b")]
    [InlineData(
        """
        [AutoDispose] partial class Base
        {
            Unique<Probe> _a = Probe.One("a");
            partial void OnDisposing() => Probe.Note("base");
        }
        """,
        "c b base a",
        "~c ~b base ~a")]
    [InlineData(
        """class Base : IDisposable { public virtual void Dispose() => Probe.Note("a"); }""", "c b a", "~c ~b a")]
    [InlineData("abstract class Base : IDisposable { public abstract void Dispose(); }", "c b", "~c ~b")]
    [InlineData(
        """
        class Base : IDisposable
        {
            public void Dispose() => Dispose(true);
            protected virtual void Dispose(bool disposing) => Probe.Note("a");
        }
        """,
        "c b a",
        "~c ~b a")]
    [InlineData(
        """
        class Base : IAsyncDisposable
        {
            public ValueTask DisposeAsync() => DisposeAsyncCore();
            protected virtual ValueTask DisposeAsyncCore() => Probe.One("a").DisposeAsync();
        }
        """,
        "c b ~a",
        "~c ~b ~a")]
    [InlineData(
        """class Base : System.IO.MemoryStream { protected override void Dispose(bool _) => Probe.Note("a"); }""",
        "c b a",
        "~c ~b a")]
    public async Task Dispose_EachKindOfBase_ReleasesFromDerivedToBaseOnce(string root, string sync, string async)
    {
        var script = new Script(root + Derived);

        foreach (var isAsync in new[] { false, true })
        {
            var subject = script.New();
            await Script.DisposeAsync(subject, isAsync);
            await Script.DisposeAsync(subject, isAsync);
            subject.Dispose();
        }

        Assert.Empty(script.GeneratorIds);
        Assert.Equal($"{sync} {async}", script.Log);
    }

    [Fact]
    public void Dispose_BaseIsNotVirtual_WarnsAndStillReleasesBothThroughTheInterface()
    {
        var script = new Script("""class Base : IDisposable { public void Dispose() => Probe.Note("a"); }""" + Derived);

        script.New().Dispose();

        Assert.Equal(["OWN013"], script.GeneratorIds);
        Assert.Equal("c b a", script.Log);
    }

    [Fact]
    public async Task DisposeAsync_DerivedClassOverridesOnlyDispose_RunsThatToo()
    {
        var script = new Script("""
            [AutoDispose] partial class Base { Unique<Probe> _a = Probe.One("a"); }
            class Subject : Base { public override void Dispose() { Probe.Note("b"); base.Dispose(); } }
            """);

        await Script.DisposeAsync(script.New(), isAsync: true);

        Assert.Equal("~a b", script.Log);
    }

    [Fact]
    public void Generator_AnotherFileChanges_WritesNothingAnew()
    {
        var compilation = Compiler.WithFixture(Compiler.Parse("class First { }"));
        var driver = Compiler.Driver(compilation).RunGenerators(compilation);

        driver = driver.RunGenerators(compilation.AddSyntaxTrees(Compiler.Parse("class Second { }")));

        var steps = driver.GetRunResult().Results.Single().TrackedOutputSteps.SelectMany(step => step.Value);
        Assert.Equal(IncrementalStepRunReason.Cached, steps.SelectMany(step => step.Outputs).Single().Reason);
    }
}
