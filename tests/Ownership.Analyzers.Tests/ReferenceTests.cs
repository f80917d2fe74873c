using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

/// <summary>An editor references another project as source, and a build as a binary.</summary>
public class ReferenceTests
{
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

    private static async Task<List<string>> DiagnoseAsync(MetadataReference library) =>
    [
        .. (await Compiler.DiagnoseAsync(Compiler.Alone(User).AddReferences(library)))
            .Where(found => found.Severity >= DiagnosticSeverity.Warning)
            .Select(found => found.ToString())
            .Order(),
    ];
}
