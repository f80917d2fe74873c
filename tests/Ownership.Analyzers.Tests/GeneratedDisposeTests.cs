using Microsoft.CodeAnalysis.CSharp;
using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

public class GeneratedDisposeTests
{
    [Theory]
    [InlineData(false, "first c b a")]
    [InlineData(true, "first ~c ~b ~a")]
    public async Task Dispose_CalledRepeatedly_ReleasesOnceInReverseAfterOnDisposing(bool isAsync, string expected)
    {
        var script = new Script("""
            [AutoDispose] sealed partial class Subject
            {
                readonly Unique<Probe> _a = Probe.One("a");
                Shared<Probe> B { get; } = Probe.Many("b");
                Unique<Probe> Empty { get; set; }
                Unique<Probe> Lends => _a;
                [Borrowed] readonly Shared<Probe> _field = Probe.Many("field");
                [Borrowed] Shared<Probe> Property { get; } = Probe.Many("property");
                static readonly Shared<Probe> Static = Probe.Many("static");
                readonly Unique<Probe> @class = Probe.One("c");
                partial void OnDisposing() => Probe.Note("first");
            }
            """);
        var subject = script.New();

        await Script.DisposeAsync(subject, isAsync);
        await Script.DisposeAsync(subject, isAsync);
        await Script.DisposeAsync(subject, !isAsync);

        Assert.Equal(expected, script.Log);
    }

    [Fact]
    public void Dispose_CollectionsAndHolders_ReleasesEveryElementInReverse()
    {
        var script = new Script("""
            [AutoDispose] partial class Subject
            {
                Unique<Probe>[] _array = { Probe.One("a"), null, Probe.One("b") };
                List<Unique<Probe>> _missing = null;
                System.Collections.Immutable.ImmutableArray<Unique<Probe>> _default = default;
                Dictionary<int, List<Unique<Probe>>> _nested =
                    new Dictionary<int, List<Unique<Probe>>> { [1] = new List<Unique<Probe>> { Probe.One("c") } };
                Queue<(int, Shared<Probe> Item)> _pairs =
                    new Queue<(int, Shared<Probe>)>(new[] { (1, Probe.Many("d")) });
                AtomicShared<Probe> _slot = new AtomicShared<Probe>(Probe.Many("e"));
            }
            """);

        script.New().Dispose();

        Assert.Equal("e d c b a", script.Log);
    }

    [Fact]
    public void Dispose_ReenteredFromARelease_KeepsTheOrder()
    {
        var script = new Script("""
            [AutoDispose] partial class Base { Unique<Probe> _a = Probe.One("a"); }
            [AutoDispose] partial class Subject : Base
            {
                Unique<Probe> _b = Probe.One("b"), _c;
                public Subject() => _c = Probe.One("c", Dispose);
                partial void OnDisposing() { Probe.Note("first"); Dispose(); }
            }
            """);

        script.New().Dispose();

        Assert.Equal("first c b a", script.Log);
    }

    [Fact]
    public void Dispose_OnDisposingReplacesAField_ReleasesTheNewHandle()
    {
        var script = new Script("""
            [AutoDispose] partial class Subject
            {
                Unique<Probe> _a = Probe.One("old");
                partial void OnDisposing() => Unique.Reset(ref _a, Probe.One("new"));
            }
            """);

        script.New().Dispose();

        Assert.Equal("old new", script.Log);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Dispose_ReleasesThrow_RunsAllAndRethrowsOneAsItIsOrSeveralTogether(bool isAsync)
    {
        var script = new Script("""
            [AutoDispose] partial class One { Unique<Probe> _a = Probe.One("a"), _b = Probe.Failing("b"); }
            [AutoDispose] partial class Several
            {
                Unique<Probe> _c = Probe.Failing("c"), _d = Probe.Failing("d");
                partial void OnDisposing() => throw new InvalidOperationException("first");
            }
            """);

        var one = await Assert.ThrowsAsync<InvalidOperationException>(
            () => Script.DisposeAsync(script.New("One"), isAsync));
        var several = await Assert.ThrowsAsync<AggregateException>(
            () => Script.DisposeAsync(script.New("Several"), isAsync));

        Assert.Equal("b", one.Message);
        Assert.Equal(["first", "d", "c"], several.InnerExceptions.Select(failure => failure.Message));
        Assert.Equal("b a d c", script.Log.Replace("~", ""));
    }

    [Fact]
    public void Dispose_NestedGenericClassesAndNamesThatDifferInCase_AreAllGenerated()
    {
        var script = new Script("""
            namespace App.@event
            {
                partial struct Outer<TKey> where TKey : struct
                {
                    [AutoDispose] public partial class Box<T> where T : class { Unique<Probe> _a = Probe.One("a"); }
                    [AutoDispose] public partial class Box { }
                    [AutoDispose] public partial class BOX { }
                }
            }

            class Subject : App.@event.Outer<int>.Box<string> { }
            """);

        script.New().Dispose();

        Assert.Equal("a", script.Log);
    }

    [Fact]
    public void Dispose_Records_ReleasesTheirPropertiesAndKeepsTheirEquality()
    {
        var script = new Script(
            """
            [AutoDispose] partial record Base(Unique<Probe>? A, [Borrowed] Unique<Probe> Lent);
            [AutoDispose] sealed partial record Subject() : Base(Probe.One("a"), Probe.One("lent"))
            {
                Unique<Probe> B { get; init; } = Probe.One("b");
            }
            """,
            LanguageVersion.Latest);
        var subject = script.New();
        var set = new HashSet<object> { subject };

        subject.Dispose();

        Assert.Equal("b a", script.Log);
        Assert.Contains(subject, set);
    }

    [CurrentCompilerFact]
    public void Dispose_PrimaryConstructor_ReleasesWhatItTookAndKept()
    {
        var script = new Script(
            """
            [AutoDispose] partial class Base(
                [TakesOwnership] Unique<Probe> scope, [TakesOwnership] Unique<Probe> stored, Unique<Probe> lent)
            {
                readonly Unique<Probe> _stored = stored;
                public bool IsAlive => scope.IsAlive && lent.IsAlive;
            }

            class Subject() : Base(Probe.One("a"), Probe.One("b"), Probe.One("lent"));
            """,
            LanguageVersion.Latest);

        script.New().Dispose();

        Assert.Equal("b a", script.Log);
    }
}
