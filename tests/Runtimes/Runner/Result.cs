namespace Ownership.Tests.Runner;

internal enum Verdict
{
    Passed,
    Failed,
    Skipped,
}

internal sealed record Result(string Test, Verdict Verdict, string Failure = null);
