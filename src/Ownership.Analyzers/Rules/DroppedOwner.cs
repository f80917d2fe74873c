using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Rules;

/// <summary>OWN004: an owner or lease is dropped on some path.</summary>
internal static class DroppedOwner
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.DroppedOwner,
        "An owner is dropped",
        "'{0}' {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic Leaked(SyntaxNode name, IMethodSymbol? storedBy) => storedBy is null
        ? Create(name, "is not disposed on every path", Protection(Carrier.Value), Mends.Using)
        : Create(name, "is only lent", MarkOf(storedBy));

    public static Diagnostic LeakedInside(SyntaxNode pack, Carrier carrier) => carrier switch
    {
        Carrier.Task => Create(pack, "yields an owner that is not disposed on every path", Protection(carrier)),
        Carrier.Collection => Create(pack, "holds owners that are not disposed on every path", Protection(carrier)),
        _ => Create(pack, "holds an owner that is not disposed on every path", Protection(carrier), Mends.Using),
    };

    public static Diagnostic OnFailure(SyntaxNode name, Carrier carrier, Failure failure)
    {
        var subject = carrier == Carrier.Value ? "is not disposed" : "leaves owners undisposed";
        var cause = failure.Site is YieldStatementSyntax
            ? $"the caller stops at the 'yield' on line {failure.Site.Line()}"
            : $"'{failure.Site.Name()}' on line {failure.Site.Line()} fails";
        var mend = failure.Remedy switch
        {
            Remedies.Channel => "dispose it in a 'catch', or use an OwningChannel, which disposes what it refuses",
            { } remedy => $"use {remedy}",
            null => Protection(carrier),
        };
        return Create(name, $"{subject} if {cause}", mend, failure.Remedy ?? Mends.Using, failure.Site);
    }

    public static Diagnostic LeftBehind(Failure failure) => Create(
        failure.Site,
        "can fail while a task still yields an owner, which nothing will dispose",
        $"use {failure.Remedy}",
        failure.Remedy,
        failure.Site);

    public static Diagnostic LosesRace(SyntaxNode race) => Create(
        race,
        "leaves the owners of the tasks that lose",
        "use OwnerTasks.WhenAny, or WaitOrDisposeAsync for a timeout",
        Remedies.WhenAny);

    public static Diagnostic NeverStarted(SyntaxNode start, ISymbol owner) => Create(
        start,
        $"never runs if its token is cancelled first, and then nothing disposes '{owner.Name}'",
        "check the token inside the task, and do not pass it here");

    public static Diagnostic InConstructor(SyntaxNode place, SyntaxNode field, SyntaxNode failure) => Diagnostic.Create(
        Descriptor,
        place.Place(),
        field.Name(),
        $"is never disposed if the constructor throws at line {failure.Line()}",
        "check before filling it, or add it to a DisposeScope and Move() that at the end");

    public static Diagnostic InIterator(SyntaxNode parameter) => Create(
        parameter,
        "is never disposed if the iterator is not enumerated",
        "borrow it instead, or open it inside the iterator");

    public static Diagnostic Discarded(SyntaxNode owner, Value? value = null) => Create(
        owner,
        "drops a new owner that nothing will dispose",
        value?.Carrier is Carrier.Task or Carrier.Collection
            ? Protection(value.Carrier)
            : "keep it in a 'using' variable");

    public static Diagnostic PassedToBorrower(SyntaxNode owner, IMethodSymbol? storedBy) => Create(
        owner,
        "is a new owner, but the parameter only borrows it",
        storedBy is null ? "keep it in a 'using' variable, or mark the parameter [TakesOwnership]" : MarkOf(storedBy),
        Mends.TakeInCallee);

    public static Diagnostic Refused(SyntaxNode owner, IMethodSymbol method) => Create(
        owner,
        $"is not disposed if {method.Name} does not take it",
        method.ContainingType.Name is "ChannelWriter" or "BlockingCollection"
            ? "dispose it in that case, or use an OwningChannel, which disposes what it refuses"
            : "keep it in a variable, and dispose it in that case");

    public static Diagnostic Ignored(SyntaxNode owner, IMethodSymbol method) => Create(
        owner,
        $"is not disposed if {method.Name} keeps another value",
        "dispose it in that case, or use a SharedCache or RetainingCache");

    public static Diagnostic Filtered(SyntaxNode query, IMethodSymbol method) => Diagnostic.Create(
        Descriptor,
        query.CalledPlace(),
        method.Name,
        "drops new owners that nothing will dispose",
        "filter before making them, or collect them and call DisposeWhere or DisposeAll");

    public static Diagnostic Removed(SyntaxNode call, ISymbol field, IMethodSymbol method) => Create(
        call,
        $"drops owners that '{field.Name}' holds",
        method.Has(Role.Clears) ? "call DisposeAll()" : "dispose what is removed, or call DisposeWhere",
        Mends.DisposeItems);

    public static Diagnostic Replaced(SyntaxNode item, ISymbol field) => Create(
        item,
        $"drops the owner that '{field.Name}' may hold there",
        "dispose the old item first, or call Add if there can be none");

    public static Diagnostic Omitted(SyntaxNode part, ISymbol field) =>
        Create(part, $"leaves out owners that '{field.Name}' may hold", "dispose them first, or call DisposeWhere");

    public static Diagnostic Unmatched(SyntaxNode owner) =>
        Create(owner, "is not disposed if the pattern does not match", "put it in a 'using', and test it there");

    public static Diagnostic Evicted(SyntaxNode channel) => Create(
        channel, "drops owners when it is full", "use an OwningChannel, or pass an 'itemDropped' that disposes them");

    public static Diagnostic HalfLeaked(SyntaxNode tuple, ISymbol element) =>
        Create(tuple, $"holds an owner in '{element.Name}' that is never disposed", Protection(Carrier.Tuple));

    public static Diagnostic ReplacedWhole(SyntaxNode field) =>
        Create(field, "is overwritten while it may still hold owners", "dispose them first");

    public static Diagnostic Overwritten(SyntaxNode name, SyntaxNode filled) => Create(
        name,
        $"is overwritten while it may still hold the owner from line {filled.Line()}",
        "dispose it first, or use Reset",
        Mends.Reset,
        filled);

    public static Diagnostic OverwrittenBy(SyntaxNode call, ISymbol field, SyntaxNode filled) => Create(
        call,
        $"overwrites '{field.Name}' while it may still hold the owner from line {filled.Line()}",
        "dispose it first, or have the callee use Reset",
        other: filled);

    public static Diagnostic OverwrittenField(SyntaxNode name) => Create(
        name, "is overwritten while it may still hold an owner", "dispose it first, or use Reset", Mends.Reset);

    // A 'using' would release what the callee goes on holding.
    private static string MarkOf(IMethodSymbol callee) =>
        $"'{(callee.MethodKind == MethodKind.Constructor ? callee.ContainingType : (ISymbol)callee).Name}' stores or "
        + "spends it, so mark its parameter [TakesOwnership]";

    private static string Protection(Carrier carrier) => carrier switch
    {
        Carrier.Value => "put it in a 'using', and Move() it where it is passed on",
        Carrier.Task => "await it into a 'using', and call DisposeResult() where it is not awaited",
        Carrier.Collection => "call DisposeAll() in a 'finally' or 'catch', or add them to a DisposeScope",
        Carrier.Tuple => "take the owner out, and put it in a 'using'",
        _ => "put it, or the handle in it, in a 'using'",
    };

    private static Diagnostic Create(
        SyntaxNode place, string fault, string mend, string? key = null, SyntaxNode? other = null) =>
        Diagnostic.Create(
            Descriptor, place.Place(), other is null ? [] : [other.Place()], Mends.Of(key), place.Name(), fault, mend);
}
