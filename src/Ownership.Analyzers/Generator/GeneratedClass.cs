namespace Ownership.Analyzers.Generator;

/// <summary>The outcome for one class. It compares by value, so an edit elsewhere generates nothing anew.</summary>
internal readonly record struct GeneratedClass(string? HintName, string? Source, Diagnostic? Problem)
{
    public static GeneratedClass For(GeneratorAttributeSyntaxContext target)
    {
        // The compiler itself reports the attribute on a struct, or twice on one class.
        if (target.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class, Name.Length: > 0 } type
            || !HasFirstMark(target))
        {
            return default;
        }

        var declaration = (TypeDeclarationSyntax)target.TargetNode;
        var hooks = BaseHooks.Of(type);
        if (FindObstacle(type, declaration, hooks) is { } obstacle)
        {
            return new(null, null, obstacle);
        }

        var hidden = new[] { hooks.Sync, hooks.Async }.FirstOrDefault(hook => hook?.IsOverridable == false);
        var warning = hidden is null ? null : BaseNotOverridable.Of(declaration, type, hidden.Name);
        return new(HintNameOf(type), ClassWriter.Write(type, hooks, target.SemanticModel.Compilation), warning);
    }

    private static bool HasFirstMark(GeneratorAttributeSyntaxContext target) =>
        target.TargetSymbol.GetAttributes()
            .FirstOrDefault(attribute => attribute.AttributeClass.Is(target.Attributes[0].AttributeClass))
            ?.ApplicationSyntaxReference is { } first
        && first.SyntaxTree == target.TargetNode.SyntaxTree
        && target.TargetNode.Span.Contains(first.Span);

    private static Diagnostic? FindObstacle(INamedTypeSymbol type, TypeDeclarationSyntax declaration, BaseHooks hooks)
    {
        if (type.IsStatic)
        {
            return NotExtensible.Because(declaration, type.Name, "is static; remove the attribute");
        }

        foreach (var part in declaration.AncestorsAndSelf().OfType<TypeDeclarationSyntax>())
        {
            if (!part.Modifiers.Any(SyntaxKind.PartialKeyword))
            {
                return NotExtensible.Because(declaration, part.Identifier.Text, "is not partial; declare it 'partial'");
            }

            if (part.Modifiers.Any(modifier => modifier.Text == "file"))
            {
                return NotExtensible.Because(declaration, part.Identifier.Text, "is file-local; make it 'internal'");
            }
        }

        if (type.GetMembers().OfType<IMethodSymbol>().FirstOrDefault(IsDisposal) is { } own)
        {
            return AlreadyDisposable.Because(own);
        }

        return hooks is { Sync: null, Async: null } && type.BaseType.IsDisposable()
            ? NotExtensible.Because(
                declaration, type.BaseType!.Name, "has a Dispose that a derived class cannot call; make it virtual")
            : null;
    }

    private static bool IsDisposal(IMethodSymbol method) =>
        (method.ExplicitInterfaceImplementations.FirstOrDefault() ?? method).Name
            is "Dispose" or "DisposeAsync" or "DisposeAsyncCore"
        && (method.Parameters.IsEmpty || BaseHooks.TakesDisposingFlag(method));

    // File names are compared without case, and allow fewer characters than type names do.
    private static string HintNameOf(INamedTypeSymbol type)
    {
        var hash = type.ToDisplayString().Aggregate(2166136261, (sum, letter) => unchecked((sum ^ letter) * 16777619));
        return $"{string.Concat(type.Name.Where(char.IsLetterOrDigit))}.{hash:x8}.g.cs";
    }
}
