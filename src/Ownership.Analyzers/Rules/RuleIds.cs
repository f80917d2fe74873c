namespace Ownership.Analyzers.Rules;

internal static class RuleIds
{
    public const string SecondNameOfUnique = "OWN001";
    public const string SecondNameOfShared = "OWN002";
    public const string SpentHandle = "OWN003";
    public const string DroppedOwner = "OWN004";
    public const string DisposedValue = "OWN005";
    public const string AdoptedTwice = "OWN006";
    public const string EscapedValue = "OWN007";
    public const string BorrowedHandle = "OWN008";
    public const string UnreleasedField = "OWN009";
    public const string OwnershipCycle = "OWN010";
    public const string NotExtensible = "OWN011";
    public const string AlreadyDisposable = "OWN012";
    public const string BaseNotOverridable = "OWN013";
    public const string InferredSecondName = "OWN014";
    public const string AdoptedTask = "OWN015";
    public const string UnprotectedOwner = "OWN016";
    public const string UnawaitedRelease = "OWN017";
    public const string WeakSearch = "OWN018";
    public const string LateStore = "OWN019";
    public const string SkippedMember = "OWN030";
    public const string LentMember = "OWN031";
    public const string AsyncOnDisposing = "OWN032";

    public const string Category = "Ownership";
}
