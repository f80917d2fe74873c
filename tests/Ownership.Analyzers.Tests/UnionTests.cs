using Microsoft.CodeAnalysis.CSharp;
using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

/// <summary>C# 15's unions, on a runtime that lacks their two types.</summary>
public class UnionTests
{
    private const string Prelude = """
        using System; using Ownership;
        namespace System.Runtime.CompilerServices
        {
            class UnionAttribute : Attribute { }
            interface IUnion { object? Value { get; } }
        }

        union Outcome(Shared<string>, Unique<string>, Exception);
        """;

    [CurrentCompilerTheory]
    [InlineData("Outcome _last = Shared.Create(\"\");")]
    [InlineData("Outcome? _last = new Outcome(Unique.Create(\"\"));")]
    [InlineData("Outcome[] _all = [Shared.Create(\"\"), new Exception(), default];")]
    public async Task AutoDispose_UnionWithAHandle_IsReleased(string member)
    {
        var subject = Build($"[AutoDispose] partial class Subject {{ {member} }}");

        Assert.Equal("", await subject.ReportAsync());
        Assert.Equal((1, 0), subject.CountHandles());
    }

    [CurrentCompilerTheory]
    [InlineData("", "OWN009 _last", 1)]
    [InlineData("(_last.Value as IDisposable)?.Dispose();", "", 0)]
    [InlineData("if (_last is Shared<string> text) text.Dispose();", "", 0)]
    public async Task Dispose_ByHand_IsReportedJustIfItLeaks(string release, string report, int left)
    {
        var subject = Build(
            $"class Subject : IDisposable {{ Outcome _last = Shared.Create(\"\");"
            + $" public void Dispose() {{ {release} }} }}");

        Assert.Equal(report, await subject.ReportAsync());
        Assert.Equal((1, left), subject.CountHandles());
    }

    private static Subject Build(string type) =>
        new(Compiler.Alone(Compiler.Parse(Prelude + type, version: LanguageVersion.Preview)));
}
