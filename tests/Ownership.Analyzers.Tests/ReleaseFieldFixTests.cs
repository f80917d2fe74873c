using Ownership.Analyzers.Tests.Support;
using Ownership.CodeFixes;

namespace Ownership.Analyzers.Tests;

public class ReleaseFieldFixTests
{
    [Fact]
    public Task ReleaseField_NoDispose_AddsOneForAllFieldsInReverse() => AssertFixAsync(
        """
        class C
        {
            Unique<Image> _a = Open();
            Shared<Image>? B { get; set; }
            List<Unique<Image>> _c = new();
        }
        """,
        """
        class C : IDisposable
        {
            Unique<Image> _a = Open();
            Shared<Image>? B { get; set; }
            List<Unique<Image>> _c = new();

            public void Dispose()
            {
                foreach (var owner in _c.ToArray())
                {
                    owner.Dispose();
                }
                B?.Dispose();
                _a.Dispose();
            }
        }
        """);

    [Fact]
    public Task ReleaseField_ExpressionBodiedDispose_GivesItABlock() => AssertFixAsync(
        """
        class C : IDisposable
        {
            Unique<Image> _a = Open();

            public void Dispose() => Work();
        }
        """,
        """
        class C : IDisposable
        {
            Unique<Image> _a = Open();

            public void Dispose()
            {
                Work();
                _a.Dispose();
            }
        }
        """);

    [Fact]
    public Task ReleaseField_DisposePattern_ReleasesOnlyWhenDisposing() => AssertFixAsync(
        """
        class C : MemoryStream
        {
            Unique<Image> _a = Open();

            protected override void Dispose(bool disposing)
            {
                base.Dispose(disposing);
            }
        }
        """,
        """
        class C : MemoryStream
        {
            Unique<Image> _a = Open();

            protected override void Dispose(bool disposing)
            {
                if (disposing)
                {
                    _a.Dispose();
                }
                base.Dispose(disposing);
            }
        }
        """);

    [Fact]
    public Task ReleaseField_DisposeIsInherited_IsNotOffered() =>
        AssertFixAsync("class C : MemoryStream { Unique<Image> _a = Open(); }", null);

    // The two versions of Roslyn's formatter differ in the blank lines that they add.
    private static async Task AssertFixAsync(string before, string? after) => Assert.Equal(
        after?.Replace("\n\n", "\n"),
        (await Fixer.FixAllAsync(new ReleaseFieldFix(), before))?.Replace("\n\n", "\n"));
}
