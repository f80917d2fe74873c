using System.Globalization;
using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

public class MessageTests
{
    [Theory]
    [InlineData("OWN001", "Copied", "'a' is copied", "Move()", null)]
    [InlineData("OWN001", "AddedTwice", "'image' was already handed over", "make it a Shared", "image")]
    [InlineData("OWN002", "BorrowStored", "'image' is only borrowed", "Clone()", null)]
    [InlineData("OWN003", "AfterMove", "'a' may have been moved", "use its new owner", "a.Move()")]
    [InlineData("OWN003", "AfterDispose", "'image' may have been disposed", "use it before", "image.Dispose()")]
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
}
