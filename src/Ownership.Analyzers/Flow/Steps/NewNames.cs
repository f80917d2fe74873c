namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Tells from its uses what a local is for that is given an owner which has a name already.</summary>
internal static class NewNames
{
    /// <summary>A parameter or an out variable cannot be declared with using, so it is copied to get one.</summary>
    public static bool IsOnlyForDisposing(Operand target, Operand source)
    {
        if (target.Type?.Name == "ConfiguredAsyncDisposable")
        {
            return true;
        }

        var declaration = source.Variable!.Symbol!.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        var isNoName = target.Kind == OwnerKind.None || target.Syntax.Name() == "_";
        return target.Syntax.IsUsingResource()
            && !source.Variable.IsMember
            && (declaration is not VariableDeclaratorSyntax declarator
                || source.Kind == OwnerKind.Holder
                || (isNoName && !declarator.IsUsingResource()));
    }

    /// <summary>A name that never acts as an owner borrows: any name of a Shared, and a choice among Uniques.</summary>
    public static bool IsBorrow(ISymbol local, Operand source, Value owner, Body body)
    {
        var uses = body.Mentions.Of(local);
        var values = body.Mentions.ValuesOf(local).Where(value => !value.IsNull()).Take(2).ToList();
        var isChoice = source is { IsInferred: true, Renaming: null }
            || values.Count > 1
            || values.Any(value => value.Unwrap().ReferencedSymbol() is null);
        var mayBorrow = source.Kind == OwnerKind.Unique ? isChoice : source.Kind == OwnerKind.Shared && uses.Count > 0;
        if (!mayBorrow || Renaming.IsClearedAtOnce(source.Syntax))
        {
            return false;
        }

        // A using still disposes what is moved through the new name, or is compared with it to tell the two apart.
        var fate = body.Fates.Of(local);
        return owner.IsScoped
            ? !fate.Has(Fate.Disposed | Fate.Returned | Fate.Stored) || uses.Any(Operations.IsComparedWithAnother)
            : fate == Fate.Read;
    }
}
