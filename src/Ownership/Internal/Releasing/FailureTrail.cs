using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Ownership.Internal;

/// <summary>
/// Keeps a failure small on its way up a long chain of releases. Each rethrow copies the whole stack trace, which
/// would take quadratic time, and aggregates nested without limit would overflow the stack of whoever prints them.
/// </summary>
internal sealed class FailureTrail
{
    private const int TracedLevels = 8;
    private const int BundleSize = 16;

    private static readonly ConditionalWeakTable<Exception, FailureTrail> s_trails = new();

    private ExceptionDispatchInfo? _trace;
    private int _rethrows;
    private int _nesting;

    /// <summary>The trace shows the innermost few levels and the outermost, and leaves out those between.</summary>
    public static void Rethrow(Exception failure)
    {
        FailureTrail trail = Of(failure);
        if (trail._trace is null || trail._rethrows++ < TracedLevels)
        {
            trail._trace = ExceptionDispatchInfo.Capture(failure);
        }

        trail._trace.Throw();
    }

    /// <summary>
    /// Past <see cref="Release.SureLevels"/>, an inner aggregate gives its members in its place. They are bundled as
    /// they pile up, so that each level copies only a few.
    /// </summary>
    public static AggregateException Combine(List<Exception> failures)
    {
        if (!failures.Exists(IsTooDeep))
        {
            return Bundle(failures);
        }

        IEnumerable<Exception> members = failures.SelectMany(
            failure => IsTooDeep(failure) ? ((AggregateException)failure).InnerExceptions.ToArray() : [failure]);
        return Bundle([.. members.GroupBy(NestingOf)
            .SelectMany(alike => alike.Count() < BundleSize ? alike.ToArray() : [Bundle([.. alike])])]);
    }

    private static AggregateException Bundle(List<Exception> failures)
    {
        var bundle = new AggregateException("Several releases failed.", failures);
        Of(bundle)._nesting = failures.Max(NestingOf) + 1;
        return bundle;
    }

    private static bool IsTooDeep(Exception failure) => NestingOf(failure) >= Release.SureLevels;

    private static int NestingOf(Exception failure) =>
        s_trails.TryGetValue(failure, out FailureTrail? trail) ? trail._nesting : 0;

    private static FailureTrail Of(Exception failure) =>
        Interrupts.Outlast(static failure => s_trails.GetValue(failure, static _ => new()), failure);
}
