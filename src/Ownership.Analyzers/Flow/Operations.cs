using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

/// <summary>Questions about the shape of a single operation or block.</summary>
internal static class Operations
{
    // Newer than the Roslyn that this is built against.
    private const int CollectionExpressionKind = 9076;

    /// <summary>Looks through whatever leaves the object the same.</summary>
    public static IOperation Unwrap(this IOperation operation)
    {
        while (true)
        {
            switch (operation)
            {
                case IConversionOperation { OperatorMethod: null } conversion:
                    operation = conversion.Operand;
                    break;
                case IDeclarationExpressionOperation declaration:
                    operation = declaration.Expression;
                    break;
                case IDelegateCreationOperation creation:
                    operation = creation.Target;
                    break;
                default:
                    return operation;
            }
        }
    }

    /// <summary>The operation that consumes this one's result.</summary>
    public static IOperation? Consumer(this IOperation operation)
    {
        var parent = operation.Parent;
        while (parent is IConversionOperation or IDeclarationExpressionOperation)
        {
            parent = parent.Parent;
        }

        return parent;
    }

    /// <summary>The local, parameter, field or property that the operation names.</summary>
    public static ISymbol? ReferencedSymbol(this IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IFieldReferenceOperation field => field.Field,
        IPropertyReferenceOperation property => property.Property,
        _ => null,
    };

    public static bool IsWritten(this IOperation operation) => operation.Consumer() switch
    {
        IAssignmentOperation assignment => assignment.Target.Unwrap() == operation,
        IIncrementOrDecrementOperation => true,
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
        ITupleOperation tuple => tuple.IsWritten(),
        _ => false,
    };

    public static bool IsNull(this IOperation operation) =>
        operation.Unwrap() is { ConstantValue: { HasValue: true, Value: null } } or IDefaultValueOperation;

    public static bool IsBoolean(this IOperation operation) =>
        operation.Type?.SpecialType == SpecialType.System_Boolean;

    public static bool IsCollectionExpression(this IOperation operation) =>
        operation.Syntax.RawKind == CollectionExpressionKind;

    /// <summary>The <c>x</c> of <c>x.ConfigureAwait(…)</c> on an <c>IAsyncDisposable</c>.</summary>
    public static IOperation? ConfiguredDisposable(this IOperation operation) =>
        operation is IInvocationOperation { Type.Name: "ConfiguredAsyncDisposable", Arguments.Length: 2 } call
            ? call.Arguments[0].Value
            : null;

    /// <summary>Whether the syntax is the resource, or declares the variable, of a <c>using</c>.</summary>
    public static bool IsUsingResource(this SyntaxNode syntax) => syntax switch
    {
        VariableDeclaratorSyntax { Parent.Parent: UsingStatementSyntax } => true,
        VariableDeclaratorSyntax { Parent.Parent: LocalDeclarationStatementSyntax statement } =>
            statement.UsingKeyword.IsKind(SyntaxKind.UsingKeyword),
        _ => syntax.Parent is UsingStatementSyntax statement && statement.Expression == syntax,
    };

    /// <summary>Whether this member of an owner works on a spent one too.</summary>
    public static bool ToleratesSpent(this ISymbol member) =>
        member.Name is "IsAlive" or "UseCount" or "ToString" or "Dispose" or "DisposeAsync"
        || member.Name.StartsWith("Try", StringComparison.Ordinal)
        || member.ContainingType.SpecialType == SpecialType.System_Object;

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

    /// <summary>Whether the path stops here for a reason that no <c>throw</c> in the source shows.</summary>
    public static bool IsDeadEnd(this BasicBlock block)
    {
        if (block.ThrownType() is not null && block.BranchValue!.Syntax is SwitchExpressionSyntax)
        {
            return true;
        }

        return block.Operations.Any(statement =>
            statement is IExpressionStatementOperation { Operation: IInvocationOperation call }
            && call.TargetMethod.NeverReturns());
    }
}
