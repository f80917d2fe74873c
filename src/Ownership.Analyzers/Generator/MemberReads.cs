using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Generator;

/// <summary>The expressions that read what a member holds, without running a getter that might make it.</summary>
internal static class MemberReads
{
    private const string Flags = "global::System.Reflection.BindingFlags";

    private static readonly SymbolDisplayFormat Format = SymbolDisplayFormat.FullyQualifiedFormat;

    public static string NameOf(ITypeSymbol type) => type.ToDisplayString(Format);

    public static IEnumerable<string> Of(OwningMember member, Compilation compilation) => member.Symbol switch
    {
        IParameterSymbol => [ClassWriter.Escape(member.Name)],
        IPropertySymbol property when OwningMember.IsLeftToAGenerator(property) => [Getter(property)],
        IPropertySymbol property when HasGetterCode(property) => [BackingFieldOf(property)],

        // An override hides this property's storage, and may have its own, which only the getter reaches.
        IPropertySymbol property when (property.IsVirtual || property.IsOverride)
            && OverridesOf(property, compilation).ToList() is { Count: > 0 } overrides =>
            overrides.Any(HasGetterCode) ? [BackingFieldOf(property)] : [BackingFieldOf(property), Getter(property)],
        IPropertySymbol property => [Getter(property)],
        _ => ["this." + ClassWriter.Escape(member.Name)],
    };

    private static string Getter(IPropertySymbol property) =>
        property.ExplicitInterfaceImplementations.FirstOrDefault() is { } implemented
            ? $"(({NameOf(implemented.ContainingType)})this).{ClassWriter.Escape(implemented.Name)}"
            : "this." + ClassWriter.Escape(property.Name);

    // C# has no name for this field. With a literal type and name, the trimmer keeps it.
    private static string BackingFieldOf(IPropertySymbol property) =>
        $"({NameOf(property.Type)})typeof({NameOf(property.ContainingType)})"
        + $".GetField(\"{property.BackingField()!.Name}\", {Flags}.Instance | {Flags}.NonPublic).GetValue(this)";

    private static bool HasGetterCode(IPropertySymbol property) =>
        property.GetMethod is null
        || property.DeclaringSyntaxReferences.Select(part => part.GetSyntax()).OfType<PropertyDeclarationSyntax>()
            .Any(syntax => syntax.Modifiers.Any(SyntaxKind.PartialKeyword)
                || syntax.AccessorList?.Accessors.Any(IsPlainGetter) != true);

    private static bool IsPlainGetter(AccessorDeclarationSyntax accessor) =>
        accessor is { Keyword.Text: "get", Body: null }
        && accessor.ExpressionBody?.Expression.ToString() is null or "field";

    private static IEnumerable<IPropertySymbol> OverridesOf(IPropertySymbol property, Compilation compilation) =>
        compilation.GetSymbolsWithName(property.Name, SymbolFilter.Member).OfType<IPropertySymbol>()
            .Where(other => other.IsOverride && other.GetMethod is not null
                && other.ContainingType.BaseType.SelfAndBases()
                    .Any(type => type.OriginalDefinition.Is(property.ContainingType)));
}
