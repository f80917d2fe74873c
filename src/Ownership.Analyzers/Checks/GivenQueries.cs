using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Checks;

/// <summary>
/// Finds a query of owners that an <c>[AutoDispose]</c> class is given to keep. Only the giver can see that it is one.
/// </summary>
internal static class GivenQueries
{
    public static Diagnostic? Check(IOperation operation, Body body) => operation switch
    {
        IArgumentOperation { Parameter: { } parameter } argument when parameter.Type.MayHideQuery() =>
            Check(
                argument.Value, parameter.ContainingType, Wrappers.MembersFilledFrom(parameter).FirstOrDefault()?.Name),
        ISimpleAssignmentOperation { Target: IMemberReferenceOperation { Member: var member } target } assignment
            when target.Type.MayHideQuery() && !member.ContainingType.Is(body.Member.ContainingType) =>
            Check(assignment.Value, member.ContainingType, member.Name),
        _ => null,
    };

    private static Diagnostic? Check(IOperation value, INamedTypeSymbol keeper, string? name) =>
        name is not null
        && value.Type.HandleInside() is not null
        && keeper.IsMarkedAutoDispose()
        && OwningMember.Of(keeper).Any(member => member.Name == name && member.Type.MayHideQuery())
        && Queries.IsQuery(value)
            ? SkippedMember.GivenQuery(value.Unwrap().Syntax, name)
            : null;
}
