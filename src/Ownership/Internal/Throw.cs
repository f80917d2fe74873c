using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>Argument checks, with the throw out of line so that their callers stay small.</summary>
internal static class Throw
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void IfNull<T>([NotNull] T argument, [CallerArgumentExpression(nameof(argument))] string name = "")
    {
        if (argument is null)
        {
            ArgumentNull(name);
        }
    }

    /// <summary>Passes on what a user's callback returned, unless that is null.</summary>
    [return: NotNull]
    public static T IfReturnedNull<T>(T result, string callback) =>
        result ?? throw new InvalidOperationException(
            $"The '{callback}' callback returned null; it must return a value.");

    [DoesNotReturn]
    private static void ArgumentNull(string name) => throw new ArgumentNullException(name);
}
