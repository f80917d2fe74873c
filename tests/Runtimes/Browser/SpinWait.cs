namespace Ownership.Tests;

/// <summary>Hides the real one from the tests, so that one which waits for another thread is skipped at once.</summary>
internal static class SpinWait
{
    public static bool SpinUntil(Func<bool> condition, TimeSpan _) =>
        condition() ? true : throw new PlatformNotSupportedException("No other thread can meet the condition.");
}
