namespace Ownership.Analyzers.Flow;

/// <summary>Questions about the shape of a single block.</summary>
internal static class Blocks
{
    public static bool Contains(this ControlFlowRegion region, BasicBlock block) =>
        region.FirstBlockOrdinal <= block.Ordinal && block.Ordinal <= region.LastBlockOrdinal;

    /// <summary>Whether the block is the null test that a <c>using</c> makes before it disposes.</summary>
    public static bool IsNullTestOfUsing(this BasicBlock block) =>
        block.BranchValue is IIsNullOperation
        && block.FallThroughSuccessor?.Destination?.Operations.FirstOrDefault()
            is IInvocationOperation { IsImplicit: true } or IAwaitOperation { IsImplicit: true };

    /// <summary>The type of the exception that the block ends by throwing.</summary>
    public static ITypeSymbol? ThrownType(this BasicBlock block) =>
        block.FallThroughSuccessor?.Semantics == ControlFlowBranchSemantics.Throw
            ? block.BranchValue?.Unwrap().Type
            : null;

    /// <summary>Whether it ends by refusing a null argument, or is a stub.</summary>
    public static bool IsExcused(this BasicBlock block) =>
        block.ThrownType()?.Name is nameof(ArgumentNullException) or nameof(NotImplementedException);

    /// <summary>Whether the path stops here for a reason that no <c>throw</c> in the source shows.</summary>
    public static bool IsDeadEnd(this BasicBlock block) => IsUnmatchedSwitch(block) || FinalCall(block) is not null;

    /// <summary>Whether it stops in a way that only a bug or the end of the process leads to.</summary>
    public static bool IsAborted(this BasicBlock block) =>
        IsUnmatchedSwitch(block)
        || (FinalCall(block) is { } call
            && (call.Does(Effect.Aborts) || call.Summary() is { NeverReturns: true, Throws: false }));

    private static bool IsUnmatchedSwitch(BasicBlock block) =>
        block.ThrownType() is not null && block.BranchValue!.Syntax is SwitchExpressionSyntax;

    private static bool ThrowsForACancelledToken(IInvocationOperation call) =>
        call is { TargetMethod.Name: nameof(CancellationToken.ThrowIfCancellationRequested), Instance: { } token }
        && call.Syntax.FirstAncestorOrSelf<IfStatementSyntax>() is { } test
        && test.Statement.Contains(call.Syntax)
        && test.Condition.ToString() == $"{token.Syntax}.{nameof(CancellationToken.IsCancellationRequested)}";

    private static IMethodSymbol? FinalCall(BasicBlock block)
    {
        foreach (var statement in block.Operations)
        {
            if (statement is IExpressionStatementOperation { Operation: IInvocationOperation call }
                && (call.TargetMethod.NeverReturns()
                    || ThrowsForACancelledToken(call)
                    || (call.TargetMethod is { ReturnsVoid: true, IsAsync: false } && call.TargetMethod.IsHelper()
                        && call.TargetMethod.Summary()?.NeverReturns == true)))
            {
                return call.TargetMethod;
            }
        }

        return null;
    }
}
