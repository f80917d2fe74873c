using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis.CSharp;

namespace Ownership.Analyzers.Tests.Support;

/// <summary>Compiles <c>[AutoDispose]</c> classes together with a probe that logs releases, and runs them.</summary>
internal sealed class Script
{
    private const string Usings =
        "using System; using System.Collections.Generic; using System.Threading.Tasks; using Ownership;\n";

    private readonly Assembly _assembly;

    public Script(string source, LanguageVersion version = LanguageVersion.CSharp7_3)
    {
        var probe = File.ReadAllText(Compiler.PathOf("Corpus/Probe.cs"));
        var compilation = Compiler.Alone(Compiler.Parse(Usings + source, version: version))
            .AddSyntaxTrees(Compiler.Parse(probe, version: version))
            .WithOptions(Compiler.Options.WithWarningLevel(9999).WithNullableContextOptions(
                version < LanguageVersion.CSharp8 ? NullableContextOptions.Disable : NullableContextOptions.Enable));
        var (output, generated) = Compiler.Generate(compilation);
        using var image = new MemoryStream();
        Assert.Empty(output.Emit(image).Diagnostics.Where(found => found.Severity >= DiagnosticSeverity.Warning));
        GeneratorIds = [.. generated.Select(found => found.Id)];
        image.Position = 0;
        _assembly = new AssemblyLoadContext(null).LoadFromStream(image);
    }

    public string[] GeneratorIds { get; }

    /// <summary>What has been released so far, in order. A tilde marks an asynchronous release.</summary>
    public string Log => (string)_assembly.GetType("Probe").GetField("Log").GetValue(null);

    public IDisposable New(string type = "Subject") => (IDisposable)Activator.CreateInstance(_assembly.GetType(type));

    public static async Task DisposeAsync(IDisposable subject, bool isAsync)
    {
        if (isAsync)
        {
            await ((IAsyncDisposable)subject).DisposeAsync();
        }
        else
        {
            subject.Dispose();
        }
    }
}
