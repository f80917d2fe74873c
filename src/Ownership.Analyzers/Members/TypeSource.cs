namespace Ownership.Analyzers.Members;

/// <summary>The code that the user wrote for one type. It is indexed and bound only when that is asked for.</summary>
internal sealed class TypeSource(INamedTypeSymbol type, Compilation compilation)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = [];

    public INamedTypeSymbol Type => type;

    public Compilation Compilation => compilation;

    public IEnumerable<SimpleNameSyntax> Named(string name) =>
        type.DeclaringSyntaxReferences.Where(part => !IsFromGenerator(part))
            .SelectMany(part => part.GetSyntax().Names(name));

    public static bool IsFromGenerator(SyntaxReference part) =>
        part.SyntaxTree.FilePath.Contains(nameof(AutoDisposeGenerator));

    /// <summary>Each <c>field</c> in a property. The oldest compiler has no type for these nodes.</summary>
    public static IEnumerable<SyntaxNode> FieldKeywordsIn(ISymbol member) =>
        member.DeclaringSyntaxReferences
            .Where(_ => member is IPropertySymbol)
            .SelectMany(part => part.GetSyntax().DescendantTokens())
            .Where(token => token.Text == "field" && token.Parent is not NameSyntax)
            .Select(token => token.Parent)
            .OfType<ExpressionSyntax>();

    /// <summary>Each place that reads or writes the member.</summary>
    public IEnumerable<IOperation> ReferencesTo(ISymbol member) =>
        Named(member.Name)
            .Select(name => name.Parent is MemberBindingExpressionSyntax
                || (name.Parent is MemberAccessExpressionSyntax access && access.Name == name) ? name.Parent : name)
            .Select(OperationOf)
            .OfType<IOperation>()
            .Where(use => member.Is(use switch
            {
                IMemberReferenceOperation reference => reference.Member.OriginalDefinition,
                IParameterReferenceOperation reference => reference.Parameter,
                _ => null,
            }));

    /// <summary>Each place that reads or writes a local, in the body that this operation is part of.</summary>
    public static IEnumerable<IOperation> ReferencesTo(ILocalSymbol local, IOperation near) =>
        near.Root().Descendants()
            .Where(use => use is ILocalReferenceOperation reference && reference.Local.Is(local));

    public IOperation? OperationOf(SyntaxNode node) => ModelOf(node.SyntaxTree).GetOperation(node);

    private SemanticModel ModelOf(SyntaxTree tree) =>
        _models.TryGetValue(tree, out var model) ? model : _models[tree] = compilation.GetSemanticModel(tree);
}
