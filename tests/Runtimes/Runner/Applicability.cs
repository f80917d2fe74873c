using Xunit.Abstractions;

namespace Ownership.Tests.Runner;

/// <summary>Tells the tests that cannot apply on this runtime from those that fail on it.</summary>
internal static class Applicability
{
    private static readonly string[] s_listed = ReadList();

    /// <summary>Each line of NotApplicable.txt is a part of a test's name, under a comment that says why.</summary>
    public static bool IsListed(string test) => s_listed.Any(test.Contains);

    /// <summary>
    /// True if the test itself asked for what the runtime lacks, such as a thread. If the library did, that is a fault.
    /// </summary>
    public static bool IsTestUnsupported(IFailureInformation failure) =>
        failure.ExceptionTypes.Zip(failure.StackTraces, (type, trace) =>
            type == typeof(PlatformNotSupportedException).FullName && WasThrownForTheTest(trace ?? "")).Any(was => was);

    private static bool WasThrownForTheTest(string trace) =>
        trace.Split('\n').FirstOrDefault(frame => frame.Contains("at Ownership."))?.Contains("at Ownership.Tests.")
        ?? false;

    private static string[] ReadList()
    {
        using var reader =
            new StreamReader(typeof(Program).Assembly.GetManifestResourceStream("NotApplicable.txt") ?? Stream.Null);
        return [.. reader.ReadToEnd().Split('\n').Select(line => line.Trim()).Where(line => line is [not '#', ..])];
    }
}
