namespace Ownership.Benchmarks;

/// <summary>
/// A benchmark whose methods loop by themselves, as the C++ ones must, so no call overhead is subtracted.
/// </summary>
public abstract class Repeated
{
    public const int Times = 100_000;

    private static object? s_kept;

    /// <summary>Makes an object escape, as one in a real program would, so that the JIT really allocates it.</summary>
    protected static T Keep<T>(T value)
        where T : class
    {
        s_kept = value;
        return value;
    }
}
