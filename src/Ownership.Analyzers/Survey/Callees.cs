using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Survey;

/// <summary>
/// A glance at the text of another method, for questions that its signature cannot answer. It follows no calls and
/// no paths. Where there is no source, the signature's usual meaning stands.
/// </summary>
internal static class Callees
{
    /// <summary>Whether the task or sequence that the method returns goes on using an argument.</summary>
    /// <returns>Null if that cannot be told.</returns>
    public static bool? UsesLater(IParameterSymbol parameter)
    {
        var method = (IMethodSymbol)parameter.ContainingSymbol;
        if (Text.Of(method) is not { } body || body.Names(parameter.Name).ToList() is not { Count: > 0 } names)
        {
            return null;
        }

        if (body.IsIterator() || names.Any(name => name.IsInNestedFunction(body)))
        {
            return true;
        }

        var pause = body.OwnNodes().FirstOrDefault(Text.IsAwait);
        var statement = pause?.AncestorsAndSelf().TakeWhile(node => node != body).LastOrDefault(Text.IsLoop) ?? pause;
        var needed = names.Where(name => !name.TakesShare() || name.SpanStart > pause?.Span.End || statement != pause);
        foreach (var name in needed)
        {
            if (name.SpanStart >= statement?.SpanStart || (!method.IsAsync && name.IsReturned(body)))
            {
                return true;
            }
        }

        return names.Any(Text.TakesShare) || names.All(name => !name.IsKeptInVariable()) ? false : null;
    }

    /// <summary>Whether the sequence that the method returns is made as it is read.</summary>
    public static bool IsLazy(IMethodSymbol method) =>
        method.OriginalDefinition.ReturnType.IsSequence()
        && (Text.Of(method) is not { } body
            || body.IsIterator()
            || body.Results().Any(result => result is QueryExpressionSyntax
                || (result is InvocationExpressionSyntax call && call.CalledName() is { } name
                    && !name.StartsWith("To", StringComparison.Ordinal)
                    && name is not ("Empty" or "Split" or "AsReadOnly"))));

    /// <summary>Whether each handle in the sequence or collection that the method returns is a new owner.</summary>
    public static bool YieldsOwners(IMethodSymbol method)
    {
        if (method.ReturnsBorrowed() || method.OriginalDefinition.ReturnType.HandleInside() is null)
        {
            return false;
        }

        return Text.Of(method) is { } body
            ? body.Results().Any() && body.Results().All(result => body.IsIterator()
                ? IsMadeThere(result, body)
                : MapsToNewOwners(result))
            : method.ReturnType.IsSequence() && !method.IsFromFramework();
    }

    /// <summary>Whether the method returns an object that it has just made.</summary>
    public static bool ReturnsNewObject(IMethodSymbol method) =>
        Text.Of(method) is { } body
        && body.Results().Any()
        && body.Results().All(result => result is BaseObjectCreationExpressionSyntax);

    /// <summary>Whether the method returns a task that it also keeps, so that all its callers get one handle.</summary>
    public static bool ReturnsKeptTask(IMethodSymbol method) =>
        !method.IsAsync
        && method.ReturnType.IsTask()
        && Text.Of(method) is { } body
        && body.Results().Any(result => IsKept(result, body));

    /// <summary>Whether the object that a constructor or factory returns keeps an argument.</summary>
    public static bool Keeps(IParameterSymbol parameter) =>
        parameter.IsRecordMember() || FieldsFilledFrom(parameter).Any() || IsPassedToNewObject(parameter);

    /// <summary>Whether disposing the object disposes an argument of its constructor.</summary>
    public static bool Closes(IParameterSymbol parameter) =>
        !parameter.ContainingType.InstanceConstructors.Any(constructor => constructor.Parameters.Any(IsFlag))
        && parameter.ContainingType.GetMembers().OfType<IMethodSymbol>()
            .Where(method => method.Name is "Dispose" or "DisposeAsync")
            .Select(Text.Of)
            .Any(body => body is not null
                && FieldsFilledFrom(parameter).SelectMany(body.Names).Any(name => name.MemberUsed() is "Dispose"));

    /// <summary>Whether a collection that is passed to the parameter is only looked at.</summary>
    public static bool OnlyReads(IParameterSymbol parameter) =>
        parameter.Type.HandleInside() is not null
        && !parameter.Type.IsHandle()
        && parameter.ContainingSymbol is IMethodSymbol { MethodKind: not MethodKind.Constructor } method
        && !method.ReturnType.HoldsHandles()
        && Text.Of(method) is { } body
        && body.Names(parameter.Name).Any()
        && body.Names(parameter.Name).All(name => OnlyShowsValues(name, body));

    public static bool MayDisposeItsObject(IMethodSymbol method) =>
        Text.Of(method) is { } body
            ? body.DescendantNodes().OfType<SimpleNameSyntax>().Any(name => name.Identifier.Text.Contains("Dispose")
                && name.Parent is InvocationExpressionSyntax or MemberAccessExpressionSyntax or MemberBindingExpressionSyntax
                && name.Identifier.Text is "Dispose" or "DisposeAsync" or "DisposeAll")
                || body.DescendantNodes().Any(node => node is UsingStatementSyntax { Expression: not null })
            : method.Name is "Close" or "CloseAsync" or "Stop" or "StopAsync" or "Release" or "Complete";

    /// <summary>Whether the method, or one of its type's that it calls, names the member.</summary>
    public static bool Touches(IMethodSymbol method, ISymbol member, int depth = 2) =>
        Text.Of(method) is not { } body
        || body.DescendantNodes().OfType<SimpleNameSyntax>().Any(name => name.Identifier.ValueText == member.Name
            || (depth > 0 && method.ContainingType.GetMembers(name.Identifier.ValueText).OfType<IMethodSymbol>()
                .Any(next => !next.Is(method) && Touches(next, member, depth - 1))));

    /// <summary>Whether the method does nothing but check, and throw.</summary>
    public static bool IsGuard(IMethodSymbol method) =>
        method.ReturnsVoid
        && (method.Name.StartsWith("Throw", StringComparison.Ordinal) && !method.Name.StartsWith("Throws", StringComparison.Ordinal)
            || (Text.Of(method) is BlockSyntax { Statements.Count: > 0 } body && body.Statements.All(IsCheck)));

    /// <summary>Whether a setter only takes a share of its value.</summary>
    public static bool OnlyBorrowsValue(IPropertySymbol property) =>
        Text.Of(property.SetMethod) is { } body && body.Names("value").Any() && body.Names("value").All(Text.TakesShare);

    /// <summary>Whether the method calls a delegate before it returns, and whether it may do so again.</summary>
    public static (bool Runs, bool Repeats) Invokes(IParameterSymbol parameter)
    {
        var body = Text.Of(parameter.ContainingSymbol as IMethodSymbol);
        var calls = body?.Names(parameter.Name)
            .Where(name => name.Parent is InvocationExpressionSyntax && !name.IsInNestedFunction(body))
            .ToList() ?? [];
        return (calls.Count > 0, calls.Any(call => call.Ancestors().TakeWhile(node => node != body).Any(Text.IsLoop)));
    }

    private static bool IsFlag(IParameterSymbol parameter) => parameter.Type.SpecialType == SpecialType.System_Boolean;

    private static bool IsCheck(SyntaxNode statement) => statement switch
    {
        ThrowStatementSyntax => true,
        BlockSyntax block => block.Statements.LastOrDefault() is ThrowStatementSyntax,
        IfStatementSyntax check => IsCheck(check.Statement),
        ForEachStatementSyntax loop => loop.Statement.DescendantNodes().Any(IsCheck),
        ExpressionStatementSyntax { Expression: InvocationExpressionSyntax call } =>
            call.CalledName()?.StartsWith("ThrowIf", StringComparison.Ordinal) == true,
        _ => false,
    };

    private static bool IsMadeThere(ExpressionSyntax value, SyntaxNode body) => value switch
    {
        InvocationExpressionSyntax call => call.CalledName() is not ("Peek" or "Add" or "GetOrAdd" or "First"),
        AwaitExpressionSyntax or BaseObjectCreationExpressionSyntax => true,
        TupleExpressionSyntax tuple => tuple.Arguments.Any(part => IsMadeThere(part.Expression, body)),
        IdentifierNameSyntax name => body.DeclaratorOf(name) is { Initializer.Value: { } first } declarator
            && first is not IdentifierNameSyntax
            && !declarator.IsUsingResource()
            && IsMadeThere(first, body)
            && !body.Names(name.Identifier.ValueText).Any(other => other.MemberUsed() is "Dispose" or "DisposeAsync"
                && (other.SpanStart > name.SpanStart || other.Ancestors().Any(node => node is FinallyClauseSyntax))),
        _ => false,
    };

    private static bool MapsToNewOwners(ExpressionSyntax value) =>
        value is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
        && call.CalledName() switch
        {
            "ToList" or "ToArray" => MapsToNewOwners(access.Expression),
            "Select" => call.ArgumentList.Arguments.FirstOrDefault()?.Expression
                is LambdaExpressionSyntax { Body: InvocationExpressionSyntax made }
                && made.CalledName() is "Clone" or "Create" or "Rent" or "Slice",
            _ => false,
        };

    private static bool IsKept(ExpressionSyntax task, SyntaxNode body) => task switch
    {
        AssignmentExpressionSyntax or ElementAccessExpressionSyntax => true,
        MemberAccessExpressionSyntax access => access.Name.Identifier.Text != "Task",
        InvocationExpressionSyntax call => call.CalledName() is "GetOrAdd" or "GetOrCreate",
        BinaryExpressionSyntax either => IsKept(either.Left, body) || IsKept(either.Right, body),
        ConditionalExpressionSyntax choice => IsKept(choice.WhenTrue, body) || IsKept(choice.WhenFalse, body),
        IdentifierNameSyntax name => body.DeclaratorOf(name)?.Initializer?.Value is not InvocationExpressionSyntax first
            || IsKept(first, body)
            || body.Names(name.Identifier.ValueText).Any(other => other.Parent is AssignmentExpressionSyntax),
        _ => false,
    };

    // The name itself for a parameter that a primary constructor captures.
    private static IEnumerable<string> FieldsFilledFrom(IParameterSymbol parameter)
    {
        var declaration = parameter.ContainingSymbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        if (declaration is not (ConstructorDeclarationSyntax or TypeDeclarationSyntax))
        {
            return [];
        }

        return declaration.Names(parameter.Name)
            .Select(name => (name.Parent is BinaryExpressionSyntax either ? either : (SyntaxNode)name).Parent switch
            {
                AssignmentExpressionSyntax assignment when assignment.Left != name => assignment.Left.GetLastToken().Text,
                EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax property } => property.Identifier.Text,
                EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax } field } =>
                    field.Identifier.Text,
                ArgumentSyntax { Parent: TupleExpressionSyntax } => parameter.Name,
                _ => declaration is TypeDeclarationSyntax && name.IsInMemberBody() ? parameter.Name : null,
            })
            .OfType<string>();
    }

    private static bool IsPassedToNewObject(IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol { MethodKind: not MethodKind.Constructor } factory
        && Text.Of(factory) is { } body
        && body.Names(parameter.Name).Any(name => name.IsReturned(body)
            && name.Parent is ArgumentSyntax { Parent.Parent: BaseObjectCreationExpressionSyntax }
                or AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax });

    private static bool OnlyShowsValues(SimpleNameSyntax items, SyntaxNode body) => items.Parent switch
    {
        ForEachStatementSyntax loop =>
            loop.Statement.Names(loop.Identifier.ValueText).All(item => item.MemberUsed() is "Value" or "Clone"),
        ElementAccessExpressionSyntax element => element.MemberUsed() is "Value" or "Clone",
        _ => items.MemberUsed() is "Count" or "Length"
            || (items.MemberUsed() is "Sum" or "Max" or "Min" or "Average" or "All" or "Any"
                && !body.ToString().Contains("Dispose")),
    };
}
