using Microsoft.CodeAnalysis.Text;
using Ownership.Analyzers.Flow;
using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Checks;

/// <summary>Finds an owner that is passed on, and then disposed whatever happens, as by a <c>using</c>.</summary>
internal static class DisposedGifts
{
    public static Diagnostic? Check(IOperation operation, Body body) =>
        operation is IInvocationOperation { Instance: ILocalReferenceOperation or IParameterReferenceOperation } end
        && end.TargetMethod.Does(Effect.Disposes)
        && end.Instance.Type.IsHandle()
        && end.Instance.ReferencedSymbol() is { } name
        && !name.IsUsingVariable()
        && !body.IsReassigned(name)
        && (name is not IParameterSymbol parameter || parameter.TakesOwnership())
        && body.Mentions.Of(name).FirstOrDefault(gift => IsKept(gift, body) && AlwaysFollows(end, gift)) is { } first
            ? SecondName.OfDisposed(first.Syntax, first.Type.OwnerKind(), end.Syntax)
            : null;

    // A Dispose behind a test or a jump may be there for the case that the owner was not taken.
    private static bool AlwaysFollows(IOperation end, IOperation gift)
    {
        if (end.Syntax.FirstAncestorOrSelf<StatementSyntax>()
                is not ExpressionStatementSyntax { Parent: BlockSyntax block } statement
            || !SymbolEqualityComparer.Default.Equals(end.EnclosingFunction(), gift.EnclosingFunction()))
        {
            return false;
        }

        var isFinal = block.Parent?.Parent is TryStatementSyntax { Block: var attempt }
            && block.Parent is FinallyClauseSyntax
            && attempt.Contains(gift.Syntax);
        var between = TextSpan.FromBounds(Math.Min(gift.Syntax.SpanStart, statement.SpanStart), statement.SpanStart);
        return isFinal
            || (!between.IsEmpty && block.Contains(gift.Syntax) && !block.DescendantNodes(between).Any(IsJump));
    }

    private static bool IsJump(SyntaxNode node) =>
        node is ReturnStatementSyntax or BreakStatementSyntax or ContinueStatementSyntax or GotoStatementSyntax
            or ThrowStatementSyntax or YieldStatementSyntax;

    /// <summary>Whether what gets the value will still have it when this method has ended.</summary>
    public static bool IsKept(IOperation gift, Body body) => gift.Consumer() switch
    {
        IReturnOperation { Kind: OperationKind.Return } => body.Fates.Of(gift) == Fate.Returned,
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Property.IsIndexer: true } item } =>
            item.Instance?.Type.ItemType() is not null && GoesOnHolding(item.Instance, gift, body),
        ISimpleAssignmentOperation { Target: IFieldReferenceOperation field } =>
            GoesOnHolding(field, gift, body),
        IArgumentOperation { Parameter: { } parameter, Parent: IObjectCreationOperation creation } =>
            parameter.TakesOwnership() && body.Fates.Of(creation).Has(Fate.Returned | Fate.Stored),
        IArgumentOperation { Parameter: { } parameter, Parent: IInvocationOperation call } =>
            call.TargetMethod.Has(Role.Sends)
            || (parameter.Taking() is { Status: Status.Stored, From: null } && !body.Containers.MayUndo(call.Syntax))
            || (parameter.TakesOwnership() || parameter.Taking() is not null
                ? !call.TargetMethod.IsFromLibrary() && call.Type.IsTask() && call.IsDiscarded()
                : call.TargetMethod.IsUnderSystem()
                    && call.TargetMethod.Keeps(parameter, call.TargetMethod.Effect())
                    && GoesOnHolding(call.Instance, gift, body)),
        _ => false,
    };

    // A list of what is running is told when that ends, before or after the Dispose.
    private static bool GoesOnHolding(IOperation? place, IOperation gift, Body body) =>
        place?.ReferencedSymbol() is (IFieldSymbol or IPropertySymbol or IParameterSymbol) and var container
        && !container.IsBorrowedMember()
        && !body.Containers.IsLeftToOwnCode(container, Deeds.Shrunk | Deeds.Written | Deeds.Released)
        && body.Mentions.Of(container).All(other =>
            other.Syntax.SpanStart < gift.Syntax.SpanStart || other.MemberUsed()?.Does(Effect.Seals) == true);
}
