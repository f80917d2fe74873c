using Microsoft.CodeAnalysis.CodeFixes;
using Ownership.Analyzers.Tests.Support;
using Ownership.CodeFixes;

namespace Ownership.Analyzers.Tests;

public class CodeFixTests
{
    [Theory]
    [InlineData(
        "void M() { using var a = Open(); var b = a; b.Dispose(); }",
        "void M() { using var a = Open(); var b = a.Move(); b.Dispose(); }")]
    [InlineData(
        "void M() { using var a = Open(); using var b = Find(); _list.Add(/**/ a); _unique = b; }",
        "void M() { using var a = Open(); using var b = Find(); _list.Add(/**/ a.Move()); _unique = b?.Move(); }")]
    [InlineData("Unique<Image> M() => _unique!;", "Unique<Image> M() => _unique!.Move();")]
    [InlineData("void M(Unique<Image> a) => _unique = a;", null)]
    public Task AddMove_SecondName_TransfersUnlessBorrowed(string before, string? after) =>
        AssertFixAsync(new AddMoveFix(), before, after);

    [Theory]
    [InlineData(
        "void M(Shared<Image> a, Fixture? b) { _shared = a; _other = b?.Current; }",
        "void M(Shared<Image> a, Fixture? b) { _shared = a.Clone(); _other = (b?.Current)?.Clone(); }")]
    [InlineData("Shared<Image> M() => _shared ?? Load();", "Shared<Image> M() => _shared?.Clone() ?? Load();")]
    [InlineData(
        "void M() { var a = Load(); Consume(a); Consume(a); }",
        "void M() { var a = Load(); Consume(a.Clone()); Consume(a); }")]
    [InlineData("void M() { using var a = _slot.Lease(); var b = a; }", null)]
    public Task AddClone_SecondName_ClonesUnlessALease(string before, string? after) =>
        AssertFixAsync(new AddCloneFix(), before, after);

    [Theory]
    [InlineData(
        "void M() { var a = Open(); Shared<Image> b = Load(); Show(a); b.Value.Draw(); }",
        "void M() { using var a = Open(); using Shared<Image> b = Load(); Show(a); b.Value.Draw(); }")]
    [InlineData("void M() { var a = Open(); if (Check()) { _list.Add(a); } }", null)]
    [InlineData("void M() { var a = Open(); if (Check()) { a.Dispose(); a = null; } }", null)]
    public Task AddUsing_LeakedLocal_AddsItUnlessHandedOverOrReassigned(string before, string? after) =>
        AssertFixAsync(new AddUsingFix(), before, after);

    [Fact]
    public async Task AddUsing_BeforeCSharp8_WrapsTheRestOfTheBlock()
    {
        var result = await Fixer.FixAllAsync(
            new AddUsingFix(),
            """
            class C
            {
                int M()
                {
                    var a = Ownership.Unique.Create(1);
                    var b = Ownership.Unique.Create(2);
                    return a.Value + b.Value;
                }
            }
            """,
            isOldCSharp: true);

        Assert.Equal(
            """
            class C
            {
                int M()
                {
                    using (var a = Ownership.Unique.Create(1))
                    {
                        using (var b = Ownership.Unique.Create(2))
                        {
                            return a.Value + b.Value;
                        }
                    }
                }
            }
            """,
            result);
    }

    [Theory]
    [InlineData(
        "void M(Unique<Image> a) { if (Check()) { a.Dispose(); } else { _unique = a; } }",
        "void M([TakesOwnership] Unique<Image> a) { if (Check()) { a.Dispose(); } else { _unique = a; } }")]
    [InlineData(
        "void M() => N(1, Open()); void N(int n, Unique<Image> a) => Log(a);",
        "void M() => N(1, Open()); void N(int n, [TakesOwnership] Unique<Image> a) => Log(a);")]
    [InlineData("void M() => _lent!.Dispose();", null)]
    public Task TakeOwnership_BorrowIsSpent_MarksTheParameterOnce(string before, string? after) =>
        AssertFixAsync(new TakeOwnershipFix(), before, after);

    [Theory]
    [InlineData(
        "using var b = a.Derive(_ => OpenAsync()); Show(await b.Value); Log((await b.Value).Value);",
        "using var b = await a.DeriveAsync(_ => OpenAsync()); Show(b.Value); Log(b.Value.Value);")]
    [InlineData(
        "using Shared<Task<Image>> b = a.Derive(async _ => { await Task.Yield(); return new Image(); });",
        "using var b = await a.DeriveAsync(async _ => { await Task.Yield(); return new Image(); });")]
    [InlineData(
        "using var b = a.Derive(_ => LoadAsync()); using (a.Derive(_ => OpenAsync())) { Show(b.Value.Result); }",
        "using var b = await a.DeriveAsync(async _ => await LoadAsync()); "
            + "using (await a.DeriveAsync(_ => OpenAsync())) { Show(b.Value); }")]
    [InlineData("using var b = a.Derive(_ => OpenAsync()); await Task.WhenAll(b.Value);", null)]
    [InlineData("lock (a) { using var b = a.Derive(_ => OpenAsync()); }", null)]
    [InlineData("Action run = () => { using var b = a.Derive(_ => OpenAsync()); };", null)]
    [InlineData("using var b = Shared.Create(OpenAsync());", null)]
    public Task DeriveAsync_DerivedTask_IsAwaitedIfEachUseCanFollow(string before, string? after) => AssertFixAsync(
        new DeriveAsyncFix(),
        $"async Task M(Shared<Image> a) {{ {before} }}",
        after is null ? null : $"async Task M(Shared<Image> a) {{ {after} }}");

    private static async Task AssertFixAsync(CodeFixProvider fix, string before, string? after)
    {
        static string InClass(string members) => members is null ? null : $"class C : Fixture {{ {members} }}";

        Assert.Equal(InClass(after), await Fixer.FixAllAsync(fix, InClass(before)));
    }
}
