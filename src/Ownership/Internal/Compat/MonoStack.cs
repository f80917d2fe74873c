#if !NET
namespace Ownership.Internal;

/// <summary>Mono, and so Unity, may say that the stack has room right up to its overflow.</summary>
internal static class MonoStack
{
    // Half of the smallest stack that a thread is commonly given.
    private const int Allowance = 256 * 1024;

    // Stacks grow down, so this is the shallowest place from which the thread has asked.
    [ThreadStatic]
    private static nuint t_highest;

    public static bool IsMono { get; } = Type.GetType("Mono.Runtime") is not null;

    public static unsafe bool IsDeep()
    {
        byte local;
        nuint here = (nuint)(&local);
        t_highest = here > t_highest ? here : t_highest;
        return t_highest - here > Allowance;
    }
}
#endif
