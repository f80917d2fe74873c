using Nito.AsyncEx;
using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

/// <summary>An <c>await using</c> of a generated class acts as stacked <c>using</c> statements would.</summary>
public class GeneratedContextTests
{
    // Each release notes its name, with a '!' if it is off the caller's context, and puts back an ambient value.
    private const string Parts = """
        sealed class Step : IDisposable
        {
            static readonly System.Threading.AsyncLocal<string> Current = new System.Threading.AsyncLocal<string>();
            readonly System.Threading.SynchronizationContext _context = System.Threading.SynchronizationContext.Current;
            readonly string _name, _outer = Current.Value;
            public Step(string name) => Current.Value = _name = name;
            public static string Ambient => Current.Value ?? "none";
            public void Dispose()
            {
                Probe.Note(_name + (_context == System.Threading.SynchronizationContext.Current ? "" : "!"));
                Current.Value = _outer;
            }
        }

        class Ambient : IDisposable { public void Dispose() => Probe.Note(Step.Ambient); }

        [AutoDispose] partial class Subject : Base
        {
            readonly Unique<Step> _a;
            readonly List<Shared<Step>> _b;
            readonly DisposeScope _scope = new DisposeScope();
            public Subject()
            {
                _a = Unique.Create(new Step("a"));
                _b = new List<Shared<Step>> { Shared.Create(new Step("b")) };
                _scope.Add(new Step("c"));
            }
        }

        [AutoDispose] sealed partial class Waiting : Subject
        {
            readonly Unique<string> _wait;
            public Waiting()
            {
                // It ends on a pool thread, and only once the caller has gone back to its loop.
                var done = new TaskCompletionSource<int>();
                var context = System.Threading.SynchronizationContext.Current;
                context.Post(_ => Task.Run(() => done.SetResult(0)), null);
                _wait = Unique.Create("wait", _ => (Task)done.Task);
            }
        }
        """;

    public static TheoryData<string> Bases =>
    [
        """[AutoDispose] partial class Base { readonly Unique<Step> _step = Unique.Create(new Step("base")); }""",
        """
        [AutoDispose] partial class Base
        {
            readonly Step _step = new Step("base");
            partial void OnDisposing() => _step.Dispose();
        }
        """,
        """
        class Base : IDisposable
        {
            readonly Step _step = new Step("base");
            public virtual void Dispose() => _step.Dispose();
        }
        """,
        """
        class Base : IAsyncDisposable
        {
            readonly Step _step = new Step("base");
            public virtual ValueTask DisposeAsync() { _step.Dispose(); return default; }
        }
        """,
        """
        class Base : System.IO.MemoryStream
        {
            readonly Step _step = new Step("base");
            protected override void Dispose(bool disposing) => _step.Dispose();
        }
        """,
    ];

    [Theory]
    [MemberData(nameof(Bases))]
    public void DisposeAsync_EachKindOfBase_KeepsTheAmbientValueAndStaysOnTheCallersContext(string root)
    {
        var script = new Script(root + Parts);

        AsyncContext.Run(async () =>
        {
            await ((IAsyncDisposable)script.New()).DisposeAsync();
            script.New("Ambient").Dispose();
            await ((IAsyncDisposable)script.New("Waiting")).DisposeAsync();
        });

        Assert.Equal("c b a base none c b a base", script.Log);
    }
}
