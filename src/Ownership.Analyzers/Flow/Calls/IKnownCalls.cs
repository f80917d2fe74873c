namespace Ownership.Analyzers.Flow.Calls;

/// <summary>A step that knows some of the effects in the table of members.</summary>
internal interface IKnownCalls
{
    /// <summary>
    /// Makes the call, and returns its result. Returns null, having done nothing, for any other member.
    /// </summary>
    Operand? Call(CallSite site);
}
