namespace Ownership.Analyzers.Known;

/// <summary>
/// The words by which a user's own names tell what they are for. They are hints, so no error rests on one.
/// </summary>
internal static class Conventions
{
    /// <summary>Methods that set their object up, once.</summary>
    public static readonly string[] Starting =
    [
        "Start", "Init", "Setup", "SetUp", "GlobalSetup", "Awake", "OnCreate", "OnStart", "OnInit", "OnLoad",
        "OnEnable", "OnActivat",
    ];

    /// <summary>Methods that set their object up, unless they are told what to open.</summary>
    public static readonly string[] Opening = ["Open", "Reopen", "Connect", "Begin", "Create", "Activate", "Run"];

    /// <summary>Methods that wind their object up.</summary>
    public static readonly string[] Closing =
        ["Close", "Stop", "Shutdown", "Release", "Clean", "TearDown", "Free", "Destroy", "Unload", "Complete"];

    /// <summary>Methods that a game engine calls in place of a Dispose.</summary>
    public static readonly string[] Lifecycle = ["OnDestroy", "OnDisable"];

    /// <summary>Parts of the names of members that tell whether a value was released.</summary>
    public static readonly string[] Ended = ["Dispos", "Release"];

    /// <summary>Methods that return something new.</summary>
    public static readonly string[] Making = ["Create", "New", "Make", "Open", "Build", "Rent"];

    /// <summary>Methods that put their arguments in their object.</summary>
    public static readonly string[] Putting =
        ["Add", "TryAdd", "GetOrAdd", "Insert", "Enqueue", "Push", "Set", "TrySet", "TryWrite", "WriteAsync"];

    /// <summary>Methods that take back what their object was given.</summary>
    public static readonly string[] Undoing = ["Remove", "Unsubscribe", "Unregister", "Detach", "Reset"];

    /// <summary>Methods that give the same answer when asked twice.</summary>
    public static readonly string[] Asking = ["Is", "Has", "Can", "Should", "Equals", "StartsWith", "EndsWith"];

    /// <summary>Methods that are not expected to fail.</summary>
    public static readonly string[] Logging = ["Log"];

    /// <summary>Calls of test frameworks that return what their callback throws.</summary>
    public static readonly string[] Catching = ["Record.Exception", "Assert.Catch"];

    /// <summary>Parts of the attributes by which a framework sets an object up.</summary>
    public static readonly string[] SettingUp = ["SetUp", "Setup", "Initialize"];

    /// <summary>Parts of the attributes by which it winds one up.</summary>
    public static readonly string[] TearingDown = ["TearDown", "Cleanup"];

    /// <summary>Attributes by which a framework fills a member.</summary>
    public static readonly string[] Injecting =
        ["InjectAttribute", "ImportAttribute", "ParameterAttribute", "FromServicesAttribute"];

    public static bool StartsWithAny(this string name, string[] words)
    {
        foreach (var word in words)
        {
            if (name.StartsWith(word, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    public static bool ContainsAny(this string name, string[] words) => Array.Exists(words, name.Contains);

    public static bool IsMarkedWithAny(this ISymbol symbol, string[] words) =>
        symbol.GetAttributes().Any(mark => mark.AttributeClass?.Name.ContainsAny(words) == true);

    /// <summary>Whether a method's job is to throw, as that of <c>Assert.Throws</c> is not.</summary>
    public static bool IsNamedForThrowing(this string? name) =>
        name?.StartsWith("Throw", StringComparison.Ordinal) == true
        && !name.StartsWith("Throws", StringComparison.Ordinal);

    /// <summary>
    /// Whether the name of a method says that it sets its object up. One can open many things in turn.
    /// </summary>
    public static bool RunsOnce(this IMethodSymbol method) =>
        method.Name.StartsWithAny(Starting)
        || method.IsMarkedWithAny(SettingUp)
        || (method.IsOverride && method.Name == "ExecuteAsync")
        || (method.Name.StartsWithAny(Opening)
            && method.Parameters.All(parameter => parameter.Type.Name == nameof(CancellationToken)));

    public static bool IsNamedForDisposal(this ISymbol function) =>
        function.Name.Substring(function.Name.LastIndexOf('.') + 1) is var name
        && (name is "Dispose" or "OnDisposing" or "OnDispose"
            || (name.StartsWith("Dispose", StringComparison.Ordinal) && char.IsUpper(name["Dispose".Length])));

    public static bool IsNamedForClosing(this ISymbol function) =>
        function.IsNamedForDisposal() || function.Name.StartsWithAny(Closing) || function.IsMarkedWithAny(TearingDown);
}
