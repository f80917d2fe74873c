namespace Ownership.Analyzers.Members;

/// <summary>A field, auto-property or captured constructor parameter that is not borrowed.</summary>
/// <param name="Symbol">The field, the property or the parameter.</param>
/// <param name="Type">Its type.</param>
/// <param name="Shape">Where it holds owners; null if it shows none.</param>
internal readonly record struct OwningMember(ISymbol Symbol, ITypeSymbol Type, Shape? Shape)
{
    // An editor shares a type's symbol between its own project, which sees all of it, and those that use it.
    private static readonly Memo<INamedTypeSymbol, ISymbol[]> SeenFromInside = new(FindHandles);
    private static readonly Memo<INamedTypeSymbol, ISymbol[]> SeenFromOutside = new(FindHandles);

    public string Name => Symbol.Name;

    /// <summary>The type's own members that are owners, or are built of handles.</summary>
    public static ISymbol[] WithHandlesIn(INamedTypeSymbol type) =>
        (type.IsInProject() ? SeenFromInside : SeenFromOutside).Of(type);

    /// <summary>The type's own members, in order of declaration.</summary>
    public static IEnumerable<OwningMember> Of(INamedTypeSymbol type)
    {
        foreach (var parameter in type.PrimaryParameters().Where(_ => !type.IsRecord))
        {
            if (parameter.IsMarkedTakesOwnership() && !IsPassedOn(parameter))
            {
                yield return new OwningMember(parameter, parameter.Type, Shape.Of(parameter.Type));
            }
        }

        foreach (var member in type.GetMembers())
        {
            if (member is IFieldSymbol { IsStatic: false } field
                && field.IsInSight()
                && field.Type.SpecialType is < SpecialType.System_Boolean or > SpecialType.System_String
                && (field.AssociatedSymbol ?? field) is { Kind: SymbolKind.Property } or { IsImplicitlyDeclared: false }
                && !(field.AssociatedSymbol ?? field).IsBorrowedMember())
            {
                yield return new OwningMember(field.Key(), field.Type, Shape.Of(field.Type));
            }
            else if (member is IPropertySymbol { IsStatic: false } property && IsLeftToAGenerator(property))
            {
                yield return new OwningMember(property, property.Type, Shape.Of(property.Type));
            }
        }
    }

    /// <summary>
    /// Whether it is a settable partial property that shows no storage, as when another generator implements it.
    /// </summary>
    public static bool IsLeftToAGenerator(IPropertySymbol property) =>
        property is { GetMethod: not null, SetMethod: not null, IsIndexer: false }
        && property.IsInProject()
        && property.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is PropertyDeclarationSyntax declared
        && declared.Modifiers.Any(SyntaxKind.PartialKeyword)
        && property.BackingField() is null
        && typeof(IPropertySymbol).GetProperty("PartialImplementationPart")?.GetValue(property) is null
        && !property.IsBorrowedMember();

    private static ISymbol[] FindHandles(INamedTypeSymbol type) =>
    [
        .. Of(type).Where(member => member.Type.IsOwner() || member.Type.HandleInside() is not null)
            .Select(member => member.Symbol),
    ];

    // A primary constructor's parameter that goes whole into an initializer or to the base class is owned there.
    private static bool IsPassedOn(IParameterSymbol parameter) =>
        parameter.ContainingType.DeclaringSyntaxReferences
            .SelectMany(part => part.GetSyntax().DescendantNodes(IsOutsideMethods))
            .OfType<IdentifierNameSyntax>()
            .Any(name => name.Identifier.ValueText == parameter.Name && name.Whole().Parent switch
            {
                MemberAccessExpressionSyntax or ConditionalAccessExpressionSyntax => !IsSpared(name.MemberUsed()),
                BinaryExpressionSyntax binary => binary.OperatorToken.Text is "??" or "as",
                IsPatternExpressionSyntax test =>
                    test.Pattern.DescendantNodes().OfType<VariableDesignationSyntax>().Any(),
                ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } => call.CalledName() != "nameof",
                _ => true,
            });

    private static bool IsSpared(string? used) =>
        used.MayHave(Role.Spares) || used.MayDo(Effect.Counts) || used == "ToString";

    private static bool IsOutsideMethods(SyntaxNode node) =>
        node is not (BaseMethodDeclarationSyntax or AccessorListSyntax or ArrowExpressionClauseSyntax);
}
