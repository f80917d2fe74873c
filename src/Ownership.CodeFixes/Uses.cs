using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Symbols;

namespace Ownership.CodeFixes;

/// <summary>
/// Tells what each use of a local needs of it. In doubt a use needs it for good, and no fix is offered.
/// </summary>
internal static class Uses
{
    public static List<IdentifierNameSyntax> Of(ISymbol local, SemanticModel model) =>
    [
        .. (local.DeclaringSyntaxReferences[0].GetSyntax().FirstAncestorOrSelf<BlockSyntax>()
                ?? model.SyntaxTree.GetRoot())
            .DescendantNodes()
            .OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == local.Name && model.GetSymbolInfo(name).Symbol.Is(local)),
    ];

    /// <summary>Whether nothing that the use makes, such as a task or a span, outlasts its statement.</summary>
    public static bool IsBrief(IdentifierNameSyntax use, ISymbol local, SemanticModel model) =>
        !IsDeferred(use, local) && OperationOf(use, model) is { } value && EndsHere(value);

    /// <summary>
    /// Whether the use passes the owner on for certain, so that a <c>Move()</c> there changes nothing.
    /// </summary>
    public static bool PassesOn(IdentifierNameSyntax use, ISymbol local, SemanticModel model) =>
        !IsDeferred(use, local) && ConsumerOf(OperationOf(use, model)) switch
        {
            IReturnOperation { Kind: OperationKind.Return } => true,
            ISimpleAssignmentOperation { Target: IFieldReferenceOperation } => IsLast(use, local, model),
            IArgumentOperation { Parameter: { } parameter, Parent: var call } => IsLast(use, local, model)
                && (parameter.TakesOwnership()
                    || call is IInvocationOperation
                    {
                        TargetMethod: { Name: "Add" or "Enqueue" or "Push", ReturnsVoid: true },
                        Instance: IFieldReferenceOperation or IParameterReferenceOperation,
                    }),
            _ => false,
        };

    /// <summary>Whether no later code, and no later round of a loop, needs the local to be alive.</summary>
    public static bool IsLast(SyntaxNode use, ISymbol local, SemanticModel model) =>
        !Around(use, local).Any(outer => outer
            is ForStatementSyntax or CommonForEachStatementSyntax or WhileStatementSyntax or DoStatementSyntax)
        && Of(local, model).All(other => other.SpanStart < use.Span.End
            || other.Parent is MemberAccessExpressionSyntax { Name.Identifier.Text: "Dispose" or "DisposeAsync" });

    private static IEnumerable<SyntaxNode> Around(SyntaxNode use, ISymbol local) =>
        use.Ancestors().TakeWhile(outer => !outer.Span.Contains(local.Locations[0].SourceSpan));

    private static bool IsDeferred(SyntaxNode use, ISymbol local) => Around(use, local).Any(outer =>
        outer is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or QueryExpressionSyntax);

    private static IOperation? OperationOf(IdentifierNameSyntax use, SemanticModel model) =>
        model.GetOperation(use) ?? model.GetOperation(use.Parent!);

    private static IOperation? ConsumerOf(IOperation? value) =>
        value?.Parent is IConversionOperation conversion ? ConsumerOf(conversion) : value?.Parent;

    private static bool EndsHere(IOperation value) => ConsumerOf(value) switch
    {
        IExpressionStatementOperation => !value.Type.IsTask(),
        IBinaryOperation or IInterpolationOperation => true,
        IIsPatternOperation test => !test.Syntax.DescendantNodes().OfType<VariableDesignationSyntax>().Any(),
        IConditionalAccessOperation access => access.WhenNotNull == value
            ? EndsHere(access)
            : EndsHere(
                access.WhenNotNull.DescendantsAndSelf().First(part => part is IConditionalAccessInstanceOperation)),
        IAwaitOperation wait => IsIndependent(wait) || EndsHere(wait),
        IMemberReferenceOperation member and not IMethodReferenceOperation => IsIndependent(member) || EndsHere(member),
        IInvocationOperation call => Returns(call),
        IArgumentOperation { Parameter: { RefKind: RefKind.None } parameter, Parent: IInvocationOperation call } =>
            (parameter.Borrows() || parameter.Type.IsRefLikeType || IsTransfer(parameter, call)) && Returns(call),
        _ => false,
    };

    // A buffer or a stream that is read or written, as opposed to a value that is put somewhere.
    private static bool IsTransfer(IParameterSymbol parameter, IInvocationOperation call) =>
        call.TargetMethod.IsUnderSystem()
        && parameter.OriginalDefinition.Type is not (ITypeParameterSymbol or { SpecialType: SpecialType.System_Object })
        && !parameter.Type.IsOwner();

    private static bool Returns(IInvocationOperation call) =>
        call.TargetMethod is not { IsAsync: true, ReturnsVoid: true }
        && (IsIndependent(call) || call.TargetMethod.Name is "ToArray" or "ToList" || EndsHere(call));

    private static bool IsIndependent(IOperation result) =>
        result.Type is { SpecialType: SpecialType.System_Void or SpecialType.System_String }
            or { TypeKind: TypeKind.Enum }
            or { IsValueType: true, SpecialType: not SpecialType.None }
        || (result is IInvocationOperation call && call.TargetMethod.IsFromLibrary() && !call.Type.IsTask()
            && call.TargetMethod.Name != "Add");
}
