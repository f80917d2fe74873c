using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;

namespace Ownership.CodeFixes;

/// <summary>Writes calls of a handle's methods.</summary>
internal static class Calls
{
    /// <summary>Turns <c>x</c> into <c>x.Method()</c>, or into <c>x?.Method()</c> where it may be null.</summary>
    public static void Append(DocumentEditor editor, ExpressionSyntax handle, string method)
    {
        var mayBeNull = handle.Parent is not PostfixUnaryExpressionSyntax
            && (editor.SemanticModel.GetTypeInfo(handle).Nullability.FlowState == NullableFlowState.MaybeNull
                || (handle.Parent is BinaryExpressionSyntax coalesce && coalesce.Left == handle));
        var target = handle.Parent as PostfixUnaryExpressionSyntax ?? handle;
        editor.ReplaceNode(target, (current, _) =>
        {
            var isPrimary = current is SimpleNameSyntax or MemberAccessExpressionSyntax or PostfixUnaryExpressionSyntax
                or InvocationExpressionSyntax or ElementAccessExpressionSyntax;
            var receiver = isPrimary ? current.ToString() : $"({current})";
            var call = $"{receiver}{(mayBeNull ? "?" : "")}.{method}()";
            return SyntaxFactory.ParseExpression(call).WithTriviaFrom(current);
        });
    }
}
