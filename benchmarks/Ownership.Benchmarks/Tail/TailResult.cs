namespace Ownership.Benchmarks;

/// <summary>The microseconds of one contender's calls.</summary>
/// <remarks>
/// A thread's first allocation after a collection asks the runtime for memory, under a lock that a suspended thread
/// may hold. Calls on waking include that wait. Those after another allocation show the contender's own.
/// </remarks>
internal sealed record TailResult(string Name, List<double> OnWaking, List<double> AfterAllocating);
