using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Survey;

/// <summary>What the text of a type shows about one of its owning fields.</summary>
internal static class Fields
{
    /// <summary>The declaration of a field or auto-property that may hold an owner as a method starts.</summary>
    public static SyntaxNode? DeclarationOf(ISymbol member, ISymbol function) =>
        RunsOnALiveObject(function)
        && member is IFieldSymbol { DeclaredAccessibility: Accessibility.Private or Accessibility.Protected }
            or IPropertySymbol
        && member.TypeOf().IsHandle()
        && member.ContainingType.Is(function.ContainingType)
            ? Declaration(member)
            : null;

    /// <summary>The declarations of the members that are given a new owner before any constructor runs.</summary>
    public static IEnumerable<(ISymbol Member, SyntaxNode Declaration)> Initialized(INamedTypeSymbol type) =>
        type.OwningMembers()
            .Where(member => member.ContainingType.Is(type) && member.TypeOf().IsHandle())
            .Where(member => InitializerOf(Declaration(member))
                is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax)
            .Select(member => (member, Declaration(member)!));

    /// <summary>Whether the method can be called while the member still holds an owner.</summary>
    public static bool MayBeFull(ISymbol member, IMethodSymbol method)
    {
        var body = Text.Of(method);
        var elsewhere = Text.NamesOf(member)
            .Where(name => body?.Contains(name) != true && !IsInDisposal(name))
            .ToList();
        var isFilledFirst = elsewhere.Select(ValueFromConstructor).Append(InitializerOf(Declaration(member)))
            .Any(IsNewOwner);
        if (isFilledFirst && !elsewhere.Any(MayRelease))
        {
            return true;
        }

        var isHelper = method is { DeclaredAccessibility: Accessibility.Private, MethodKind: MethodKind.Ordinary }
            && Text.NamesOf(method).Any(call => IsPreparedFor(call, member));
        return !RunsOnce(method) && !isHelper && body is not null && !TestsItsOwnFlag(body) && !IsOnlyAName(member);
    }

    /// <summary>
    /// Whether the name of the method says that it sets its object up. One can open many things in turn.
    /// </summary>
    public static bool RunsOnce(IMethodSymbol method)
    {
        var isToldWhat = method.Parameters.Any(parameter => parameter.Type.Name != nameof(CancellationToken));
        return method.Name.StartsWithAny(Conventions.Starting)
            || (!isToldWhat && method.Name.StartsWithAny(Conventions.Opening));
    }

    /// <summary>Whether a method that disposes the object names the member.</summary>
    public static bool IsNamedInDisposal(ISymbol member) => Text.NamesOf(member).Any(IsInDisposal);

    /// <summary>Whether nothing ever releases the member, so that it can be no more than a name for an owner.</summary>
    public static bool IsOnlyAName(ISymbol member) =>
        member is IFieldSymbol { DeclaredAccessibility: Accessibility.Private, IsStatic: false, AssociatedSymbol: null }
            or IPropertySymbol { IsStatic: false, SetMethod.DeclaredAccessibility: Accessibility.Private }
        && member.DeclaringSyntaxReferences.Length > 0
        && !member.ContainingType.IsMarkedAutoDispose()
        && !Text.NamesOf(member).Any(MayRelease);

    /// <summary>Whether the field is given an unbounded channel, which nothing in its type completes.</summary>
    public static bool IsEverOpenChannel(ISymbol? member) =>
        member is IFieldSymbol or IPropertySymbol
        && InitializerOf(Declaration(member)) is InvocationExpressionSyntax creation
        && creation.CalledName().MayHave(Role.MakesUnbounded)
        && !SealsSomething(member.ContainingType);

    /// <summary>Whether the type anywhere completes a channel, or fails a task source.</summary>
    public static bool SealsSomething(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.Any(part => part.GetSyntax().AllNames().Any(name => name.MayDo(Effect.Seals)));

    private static bool RunsOnALiveObject(ISymbol function) => function switch
    {
        IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } => !function.ContainingSymbol.IsDisposal(),
        IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.PropertySet, IsInitOnly: false } =>
            !function.IsDisposal(),
        _ => false,
    };

    private static SyntaxNode? Declaration(ISymbol member) =>
        ((member as IFieldSymbol)?.AssociatedSymbol ?? member).DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    private static ExpressionSyntax? InitializerOf(SyntaxNode? declaration) => declaration switch
    {
        VariableDeclaratorSyntax field => field.Initializer?.Value,
        _ => (declaration as PropertyDeclarationSyntax)?.Initializer?.Value,
    };

    private static bool MayRelease(SimpleNameSyntax name) => name.Whole().Parent switch
    {
        MemberAccessExpressionSyntax or ConditionalAccessExpressionSyntax => !LeavesItThere(name.MemberUsed()),
        AssignmentExpressionSyntax assignment => assignment.Left != name.Whole(),
        BinaryExpressionSyntax binary => binary.Kind() is SyntaxKind.CoalesceExpression or SyntaxKind.AsExpression,
        IsPatternExpressionSyntax test => test.Pattern.DescendantNodes().OfType<VariableDesignationSyntax>().Any(),
        ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } =>
            call.CalledName() != "nameof" && !call.CalledName().MayHave(Role.Enlists),
        ArrowExpressionClauseSyntax { Parent: PropertyDeclarationSyntax or AccessorDeclarationSyntax } => false,
        _ => true,
    };

    private static bool LeavesItThere(string? used) =>
        (used.MayHave(Role.Spares) && !used.MayHave(Role.Clears))
        || used.MayDo(Effect.ShowsValue | Effect.Shares | Effect.Takes | Effect.Counts)
        || (used.MayDo(Effect.ToleratesSpent) && !used.MayDo(Effect.TriesToMove));

    private static bool IsInDisposal(SyntaxNode name) =>
        name.FirstAncestorOrSelf<MethodDeclarationSyntax>() is { Identifier.Text: "Dispose" or "DisposeAsync" };

    // A constructor finds the member empty, and a caller that names it may have emptied it.
    private static bool IsPreparedFor(SimpleNameSyntax call, ISymbol member) =>
        call.FirstAncestorOrSelf<MemberDeclarationSyntax>() is { } caller
        && (caller is ConstructorDeclarationSyntax || caller.Names(member.Name).Any()
            || caller.DescendantNodes().OfType<InvocationExpressionSyntax>()
                .Where(earlier => earlier.Span.End < call.SpanStart)
                .SelectMany(
                    earlier => member.ContainingType.GetMembers(earlier.CalledName() ?? "").OfType<IMethodSymbol>())
                .Any(earlier => Callees.Touches(earlier, member)));

    // As in 'if (_isStarted) return; _isStarted = true;'.
    private static bool TestsItsOwnFlag(SyntaxNode body) => body.OwnNodes().OfType<AssignmentExpressionSyntax>()
        .Where(set => set.Right is LiteralExpressionSyntax { Token.Value: bool } or MemberAccessExpressionSyntax)
        .Any(set => body.OwnNodes().OfType<IfStatementSyntax>()
            .Any(test => test.Condition.Names(set.Left.GetLastToken().ValueText).Any()));

    private static ExpressionSyntax? ValueFromConstructor(SimpleNameSyntax name) =>
        name.FirstAncestorOrSelf<StatementSyntax>()?.Parent?.Parent is null or ConstructorDeclarationSyntax
        && name.FirstAncestorOrSelf<MemberDeclarationSyntax>() is ConstructorDeclarationSyntax
        && name.FirstAncestorOrSelf<AnonymousFunctionExpressionSyntax>() is null
        && name.Whole().Parent is AssignmentExpressionSyntax assignment
        && assignment.Left == name.Whole()
            ? assignment.Right
            : null;

    private static bool IsNewOwner(ExpressionSyntax? value) =>
        value is BaseObjectCreationExpressionSyntax or IdentifierNameSyntax
        || (value is InvocationExpressionSyntax call && !call.CalledName().MayHave(Role.Enlists));
}
