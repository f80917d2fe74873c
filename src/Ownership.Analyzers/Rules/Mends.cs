using System.Collections.Immutable;

namespace Ownership.Analyzers.Rules;

/// <summary>The keys in a diagnostic's properties that tell the code fixes which of them apply.</summary>
internal static class Mends
{
    public const string Move = nameof(Move);
    public const string Clone = nameof(Clone);
    public const string Using = nameof(Using);

    /// <summary>Mark the parameter that the reported name refers to.</summary>
    public const string TakeHere = nameof(TakeHere);

    /// <summary>Mark the parameter that the reported argument is passed to.</summary>
    public const string TakeInCallee = nameof(TakeInCallee);

    /// <summary>Assign through <c>Reset</c>.</summary>
    public const string Reset = nameof(Reset);

    /// <summary>Remove through <c>DisposeAll</c> or <c>DisposeWhere</c>.</summary>
    public const string DisposeItems = nameof(DisposeItems);

    public const string UseAsync = nameof(UseAsync);
    public const string LeaveOpen = nameof(LeaveOpen);
    public const string MoveToStream = nameof(MoveToStream);

    public static ImmutableDictionary<string, string?> Of(params string?[] mends) =>
        mends.OfType<string>().ToImmutableDictionary(mend => mend, _ => (string?)null);
}
