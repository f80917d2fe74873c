namespace Ownership.Analyzers.Checks;

/// <summary>Finds a handler that uses a field's owner, and that its object leaves on someone else's event.</summary>
internal static class Subscriptions
{
    public static Diagnostic? Check(IOperation operation, Body body)
    {
        if (operation is not IEventAssignmentOperation { Adds: true } subscription
            || subscription.EventReference is not IEventReferenceOperation raised
            || raised.Instance is not (null or IParameterReferenceOperation)
            || body.Member.ContainingType is not { } type
            || !type.IsDisposableHolder()
            || IsEverRemoved(raised.Event, type))
        {
            return null;
        }

        var handler = subscription.HandlerValue.Unwrap();
        var text = handler is IMethodReferenceOperation { Instance: IInstanceReferenceOperation } own
            ? own.Method.Code()
            : (handler as IAnonymousFunctionOperation)?.Syntax;
        var field = text is null || text.DescendantNodes().Any(IsGuard)
            ? null
            : type.OwningMembers()
                .FirstOrDefault(member => member.TypeOf().IsHandle() && text.Names(member.Name).Any());
        return field is null ? null : SpentHandle.OfHandler(handler.Syntax, field);
    }

    private static bool IsEverRemoved(IEventSymbol raised, INamedTypeSymbol type) => type.DeclaringSyntaxReferences
        .SelectMany(part => part.GetSyntax().Names(raised.Name))
        .Any(name => name.Whole().Parent.IsKind(SyntaxKind.SubtractAssignmentExpression));

    // A handler that tests anything may be testing whether its object is still alive.
    private static bool IsGuard(SyntaxNode node) =>
        node is IfStatementSyntax or ConditionalAccessExpressionSyntax or ConditionalExpressionSyntax
            or TryStatementSyntax;
}
