using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Survey;

/// <summary>What the text of a type shows about one of its owning fields.</summary>
internal static class Fields
{
    private static readonly Memo<INamedTypeSymbol, bool> Sealers = new(type =>
        type.DeclaringSyntaxReferences.Any(part => part.GetSyntax().AllNames().Any(name => name.MayDo(Effect.Seals))));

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
            .Where(member => InitializerOf(member)
                is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax)
            .Select(member => (member, Declaration(member)!));

    /// <summary>Whether the field is given an unbounded channel, which nothing in its type completes.</summary>
    public static bool IsEverOpenChannel(ISymbol? member) =>
        member is IFieldSymbol or IPropertySymbol
        && member.IsInProject()
        && InitializerOf(member) is InvocationExpressionSyntax creation
        && creation.CalledName().MayHave(Role.MakesUnbounded)
        && !SealsSomething(member.ContainingType);

    /// <summary>Whether the type anywhere completes a channel, or fails a task source.</summary>
    public static bool SealsSomething(INamedTypeSymbol type) => Sealers.Of(type.OriginalDefinition);

    private static bool RunsOnALiveObject(ISymbol function) => function switch
    {
        IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction } =>
            !function.ContainingSymbol.IsDisposal(),
        IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.PropertySet, IsInitOnly: false } =>
            !function.IsDisposal(),
        _ => false,
    };

    private static SyntaxNode? Declaration(ISymbol member) =>
        ((member as IFieldSymbol)?.AssociatedSymbol ?? member).DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    private static ExpressionSyntax? InitializerOf(ISymbol member) => TypeSource.InitializerOf(member.Key())?.Value;
}
