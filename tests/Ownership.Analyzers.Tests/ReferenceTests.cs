using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

/// <summary>An editor references another project as source, and a build as a binary.</summary>
public class ReferenceTests
{
    private const string Outlet = "public interface IOutlet<T> { void Send(T item); }";

    private const string Sends =
        "class User { public void Run(IOutlet<Shared<Stream>> outlet) => outlet.Send(Shared.Create(Stream.Null)); }";

    private const string UsesSpent =
        "class User { public void Run(Job[] all) { var job = all[0]; job.Body.Dispose(); job.Body.Value.Flush(); } }";

    private static readonly Compilation Library = Compiler.Generate(Compiler.Alone(Compiler.Parse("""
        using System; using System.Collections.Generic; using System.IO; using System.Threading.Tasks; using Ownership;
        public class Wrapper : IDisposable
        {
            readonly Stream _inner;
            public Wrapper(Stream inner) => _inner = inner;
            public void Dispose() => _inner.Dispose();
        }

        public class Holder : IDisposable
        {
            readonly Shared<Stream> _stream = Shared.Create(Stream.Null);
            public Shared<Stream> Body => _stream;
            public Shared<Stream> Kept { get; set; }
            public static Holder Make() => new Holder();
            public virtual void Dispose() => _stream.Dispose();
        }

        [AutoDispose] public partial class Generated { Shared<Stream> _stream; }
        public record Message(Shared<Stream> Body);
        public class Outlet<T> { public void Send(T item) { } }
        public static class Calls
        {
            public static void Close(Stream stream) { using (stream) { } }
            public static void Check(int size) { if (size == 0) throw new IOException(); }
            public static void Read(List<Shared<Stream>> all) { }
            public static async Task SaveAsync(Shared<Stream> stream) { await Task.Yield(); stream.Value.Flush(); }
            public static IEnumerable<Shared<Stream>> All() { yield return Shared.Create(Stream.Null); }
        }
        """)).WithAssemblyName("Library")).Output;

    private static readonly SyntaxTree User = Compiler.Parse("""
        using System; using System.Collections.Generic; using System.IO; using System.Threading.Tasks; using Ownership;
        class User
        {
            static Shared<Stream> Open() => Shared.Create(Stream.Null);
            public void Wraps(Shared<Stream> stream) { using var wrapper = new Wrapper(stream.Value); }
            public void Closes(Shared<Stream> stream) => Calls.Close(stream.Value);
            public void Checks() { var stream = Open(); Calls.Check(1); stream.Dispose(); }
            public void Lists() { var all = new List<Shared<Stream>> { Open() }; Calls.Read(all); }
            public void Saves() { using var stream = Open(); _ = Calls.SaveAsync(stream); }
            public void Enumerates() { foreach (var stream in Calls.All()) stream.Value.Flush(); }
            public void Makes() { var made = Holder.Make(); var built = new Holder(); var generated = new Generated(); }
            public void Borrows(Holder holder) { using var stream = holder.Body; }
            public void Stores(Holder holder, Shared<Stream> stream) => holder.Kept = stream;
            public Message Packs() { using var stream = Open(); return new Message(stream); }
            public void Sends(Outlet<Shared<Stream>> outlet) => outlet.Send(Open());
        }

        class Derived : Holder { public override void Dispose() { } }
        [AutoDispose] partial class Parent { Holder _holder = new(); Generated _generated = new(); Message _message; }
        """);

    [Fact]
    public async Task Analyze_CalleeInAnotherProject_IsTheSameFromSourceAndFromABinary()
    {
        using var image = new MemoryStream();
        Assert.True(Library.Emit(image).Success);

        var fromSource = await DiagnoseAsync(Library.ToMetadataReference());
        var fromBinary = await DiagnoseAsync(MetadataReference.CreateFromImage(image.ToArray()));

        Assert.NotEmpty(fromBinary);
        Assert.All(fromBinary, found => Assert.Contains("warning OWN", found));
        Assert.Equal(string.Join('\n', fromBinary), string.Join('\n', fromSource));
    }

    [Theory]
    [InlineData(Outlet, Sends, null)]
    [InlineData(Outlet + "class Hidden { Shared<Stream> _stream; }", Sends, null)]
    [InlineData(Outlet + "public class Busy { public void Run() => Shared.Create(1).Dispose(); }", Sends, null)]
    [InlineData(Outlet + "public interface ISink<T> { void Put([TakesOwnership] T item); }", Sends, "OWN004")]
    [InlineData(
        "public class Plain : IDisposable { public void Dispose() { } }",
        "[AutoDispose] partial class User { readonly Plain _plain = new(); }",
        null)]
    [InlineData(
        "public record struct Job(Shared<Stream> Body);",
        "class User { public Job Make() => new Job(Shared.Create(Stream.Null)); }",
        null)]
    [InlineData("public class Job { public Shared<Stream> Body { get; } }", UsesSpent, "OWN003")]
    [InlineData("public class Job { public Shared<Stream> Body { get; private set; } }", UsesSpent, "OWN003")]
    public async Task Analyze_TypeOfAnotherProject_IsTheSameFromAReferenceAssemblyToo(
        string declared, string used, string? rule)
    {
        const string Usings = "using System; using System.IO; using Ownership;";
        var library = Compiler.Alone(Compiler.Parse(Usings + declared)).WithAssemblyName("Library");
        var user = Compiler.Alone(Compiler.Parse(Usings + used));
        using MemoryStream binary = new(), signatures = new();
        var emitted = library.Emit(binary, metadataPEStream: signatures, options: new(includePrivateMembers: false));
        Assert.True(emitted.Success);

        foreach (var reference in new MetadataReference[]
        {
            library.ToMetadataReference(),
            MetadataReference.CreateFromImage(binary.ToArray()),
            MetadataReference.CreateFromImage(signatures.ToArray()),
        })
        {
            var found = await Compiler.DiagnoseAsync(user.AddReferences(reference));
            Assert.Equal(rule, found.SingleOrDefault(each => each.Severity >= DiagnosticSeverity.Warning)?.Id);
        }
    }

    private static async Task<List<string>> DiagnoseAsync(MetadataReference library) =>
    [
        .. (await Compiler.DiagnoseAsync(Compiler.Alone(User).AddReferences(library)))
            .Where(found => found.Severity >= DiagnosticSeverity.Warning)
            .Select(found => found.ToString())
            .Order(),
    ];
}
