namespace Ownership.Tests;

/// <summary>Members that the contract uses, and that neither .NET Framework 4.7.2 nor Polyfill has.</summary>
internal static class Shims
{
    // Mono has the method, but the reference assemblies do not.
    private static readonly Func<long> s_allocatedBytes =
        (Func<long>)Delegate.CreateDelegate(typeof(Func<long>), typeof(GC), "GetAllocatedBytesForCurrentThread");

    extension(GC)
    {
        public static long GetAllocatedBytesForCurrentThread() => s_allocatedBytes();
    }

    extension(TimeSpan)
    {
        public static TimeSpan operator *(TimeSpan span, double factor) => new((long)Math.Round(span.Ticks * factor));
    }

    extension(Task task)
    {
        public bool IsCompletedSuccessfully => task.Status == TaskStatus.RanToCompletion;
    }
}
