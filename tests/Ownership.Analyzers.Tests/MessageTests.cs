using System.Globalization;
using System.Text.RegularExpressions;
using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

public class MessageTests
{
    [Theory]
    [InlineData("OWN001", "Copied", "'a' is copied", "Move()", null)]
    [InlineData("OWN001", "AddedTwice", "'image' was already stored", "MoveToShared()", "image")]
    [InlineData("OWN002", "BorrowStored", "'image' is only borrowed", "Clone()", null)]
    [InlineData("OWN003", "AfterMove", "'a' was moved", "use its new owner", "a.Move()")]
    [InlineData("OWN003", "AfterDispose", "'image' was disposed", "use it before", "image.Dispose()")]
    [InlineData("OWN003", "OnOneBranch", "'image' may have been moved", "use its new owner", "image.Move()")]
    [InlineData("OWN003", "TaskReturned", "'ShowAsync(image)' can run after 'image'", "Clone()", "image")]
    [InlineData("OWN004", "EarlyReturn", "'image' is not disposed on every path", "'using'", null)]
    [InlineData("OWN005", "AdoptedThenDisposed", "'value' is disposed here", "Detach()", "Unique.Create(value)")]
    [InlineData("OWN006", "TwoShared", "'value' was already given an owner", "Clone()", "Shared.Create(value)")]
    [InlineData("OWN007", "UsedAfterDispose", "'value' is only a borrow", "keep an owner", "image.Dispose()")]
    [InlineData("OWN008", "Moved", "'image' is borrowed", "[TakesOwnership]", null)]
    [InlineData("OWN009", "NoDispose", "'_image' is an owner, but 'NoDispose'", "[AutoDispose]", null)]
    public async Task Message_EachFault_NamesTheVariableTheMendAndTheEarlierPlace(
        string rule, string name, string start, string mend, string? earlier)
    {
        var corpus = CorpusFile.Load($"Faulty/{rule}");

        var found = Assert.Single(await corpus.DiagnosticsAsync(name));

        var message = found.GetMessage(CultureInfo.InvariantCulture);
        Assert.StartsWith(start, message);
        Assert.Contains(mend, message);
        var other = found.AdditionalLocations.SingleOrDefault();
        Assert.Equal(earlier, other is null ? null : corpus.Tree.GetText().ToString(other.SourceSpan));
        Assert.Equal(other is not null, message.Contains($"line {other?.GetLineSpan().StartLinePosition.Line + 1}"));
    }

    [Theory]
    [InlineData("_byName.Add(\"\", kept)", "Keep(Load());")]
    [InlineData("_byName.Add(\"\", kept)", "var image = Load(); Keep(image);")]
    [InlineData("_slot.Store(kept)", "Keep(Load());")]
    [InlineData("Task.Run(() => kept.Dispose())", "Keep(Load());")]
    public async Task Message_CalleeStoresWhatItIsLent_NamesItAndNoUsing(string store, string call)
    {
        var source = $"class C : Fixture {{ public void Keep(Shared<Image> kept) => {store}; void M() {{ {call} }} }}";

        var found = await Compiler.DiagnoseAsync(Compiler.WithFixture(Compiler.Parse(source)));

        var leak = Assert.Single(found, each => each.Id == "OWN004").GetMessage(CultureInfo.InvariantCulture);
        Assert.EndsWith("'Keep' stores or spends it, so mark its parameter [TakesOwnership]", leak);
        Assert.DoesNotContain("using", leak);
    }

    [Fact]
    public async Task Message_OfAnyCase_HasNoJargon()
    {
        var messages = await AllAsync();

        Assert.InRange(messages.Count, 250, int.MaxValue);
        Assert.DoesNotContain(messages, each => Regex.IsMatch(each.Message, @"hand(ed)? (it )?over|ends by"));
    }

    [Fact]
    public async Task Message_AboutAUnique_NeverSaysToCloneIt()
    {
        var aboutUniques = (await AllAsync()).Where(each => each.Subject?.Name == "Unique").ToList();

        Assert.InRange(aboutUniques.Count, 50, int.MaxValue);
        Assert.DoesNotContain(aboutUniques, each => each.Message.Contains("clone", StringComparison.OrdinalIgnoreCase));
    }

    [Theory]
    [InlineData("Work", "TaskIsDiscarded", "UseAsync")]
    [InlineData("Work", "HandlerIsNeverRemoved", "remove the handler")]
    [InlineData("Wrappers", "ChildIsAdoptedAlone", "Derive")]
    [InlineData("Wrappers", "FileResultOfAUsing", "MoveToStream()")]
    [InlineData("Wrappers", "ReaderClosesASharedStream", "leaveOpen")]
    [InlineData("Unprotected", "AcrossAnAwait", "if 'await FetchAsync()' on line")]
    [InlineData("Unprotected", "ConstructorThrows", "DisposeScope")]
    [InlineData("Refusals", "TryWriteIsIgnored", "OwningChannel")]
    [InlineData("Refusals", "WriteOfALocalIsCancelled", "OwningChannel")]
    [InlineData("Refusals", "GetOrAddIgnoresTheNewOwner", "SharedCache")]
    [InlineData("Tasks", "PrefetchIsNotAlwaysAwaited", "DisposeResult()")]
    [InlineData("Tasks", "WaitTimesOut", "WaitOrDisposeAsync")]
    [InlineData("Tasks", "WhenAllFailsHalfway", "OwnerTasks.WhenAll")]
    [InlineData("Containers", "ListIsCleared", "DisposeAll()")]
    [InlineData("Renaming", "CachedTask", "[return: Borrowed]")]
    [InlineData("Renaming", "FieldIsAlsoListedAndDisposed", "[Borrowed]")]
    public async Task Message_FaultWithAHelper_NamesIt(string file, string name, string mend)
    {
        var found = Assert.Single(await CorpusFile.Load($"Applications/{file}").DiagnosticsAsync(name));

        Assert.Contains(mend, found.GetMessage(CultureInfo.InvariantCulture));
    }

    private static async Task<List<(string Message, ITypeSymbol? Subject)>> AllAsync()
    {
        var all = new List<(string, ITypeSymbol?)>();
        foreach (var file in CorpusFile.In("Faulty").Concat(CorpusFile.In("Applications")))
        {
            var model = file.Compile().GetSemanticModel(file.Tree);
            foreach (var name in file.Cases.Keys)
            {
                all.AddRange((await file.DiagnosticsAsync(name)).Select(found => (
                    found.GetMessage(CultureInfo.InvariantCulture),
                    model.GetTypeInfo(
                        file.Tree.GetRoot().FindNode(found.Location.SourceSpan, getInnermostNodeForTie: true)).Type)));
            }
        }

        return all;
    }
}
