using System.Runtime.Loader;
using Microsoft.CodeAnalysis.Diagnostics;
using Ownership.Diagnostics;

namespace Ownership.Analyzers.Tests.Support;

/// <summary>A class named <c>Subject</c>, as a build with some generators would report on it and run it.</summary>
internal sealed class Subject
{
    private readonly Compilation _output;

    public Subject(Compilation compilation, params ISourceGenerator[] others)
    {
        Compiler.Driver(compilation, others).RunGeneratorsAndUpdateCompilation(compilation, out _output, out var found);
        Assert.Empty(found);
    }

    /// <summary>The id of each warning or error, and the code that it is about.</summary>
    public async Task<string> ReportAsync() => string.Join(
        ", ",
        (await _output.WithAnalyzers(Compiler.Analyzers).GetAllDiagnosticsAsync())
            .Where(found => found.Severity
                >= (Compiler.IsFromCompiler(found) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning))
            .Select(found => $"{found.Id} {found.Location.SourceTree?.GetText().ToString(found.Location.SourceSpan)}")
            .Order());

    /// <summary>How many handles are alive after one object has been made, and after it has been disposed.</summary>
    public (int Made, int Disposed) CountHandles()
    {
        using var image = new MemoryStream();
        Assert.True(_output.Emit(image).Success);
        image.Position = 0;
        var type = new AssemblyLoadContext(null).LoadFromStream(image).GetType("Subject");
        using var audit = OwnershipAudit.Start();
        var subject = (IDisposable)Activator.CreateInstance(type);
        var made = audit.Snapshot().LiveHandles.Count;
        subject.Dispose();
        return (made, audit.Snapshot().LiveHandles.Count);
    }
}
