namespace Ownership.Analyzers.Rules;

/// <summary>
/// The library's stand-ins for members of the framework that leave owners behind. Each is a key of a mend.
/// </summary>
internal static class Remedies
{
    public const string WaitOrDispose = "WaitOrDisposeAsync";
    public const string WhenAll = "OwnerTasks.WhenAll";
    public const string WhenAny = "OwnerTasks.WhenAny";
    public const string Channel = "OwningChannel";
}
