namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Binds the names that a pattern declares.</summary>
internal sealed class Patterns(Path path, Owners owners, Locals locals, Overwrites overwrites, Views views)
{
    public void Match(IIsPatternOperation test, Operand input)
    {
        var variables = path.Function.Variables;
        var pattern = test.Pattern is INegatedPatternOperation negated ? negated.Pattern : test.Pattern;
        var name = variables.Find(pattern);
        foreach (var part in pattern.DescendantsAndSelf().OfType<IPatternOperation>())
        {
            overwrites.Overwrite(variables.Find(part), part.Syntax, isDeclaration: true);
        }

        if (input.Kind == OwnerKind.None && path.ValueOf(input)?.Status != Status.View)
        {
            owners.Escape(input);
            return;
        }

        var properties = pattern.ChildOperations.OfType<IPropertySubpatternOperation>().ToList();
        if (properties.Any(property => property.Member.ReferencedSymbol()?.Does(Effect.ToleratesSpent) == true))
        {
            path.Forget(input.Variable);
            return;
        }

        if (input.Unnamed?.Status == Status.Owned && name is not null && properties.Any(CanFail))
        {
            path.Report(DroppedOwner.Unmatched(input.Syntax));
        }

        if (name is not null)
        {
            Bind(name, input, pattern, test.Value.Unwrap());
        }
        else if (pattern is IBinaryPatternOperation)
        {
            owners.Escape(input);
        }
        else if (!Assertions.IsOnlyReported(test.Value))
        {
            owners.Drop(input);
        }

        foreach (var value in properties.Where(each => each.Member.ReferencedSymbol()?.Does(Effect.ShowsValue) == true))
        {
            var handle = input.Variable is null ? input with { Variable = name } : input;
            path.Set(variables.Find(value.Pattern), views.Show(handle, value.Member, isInferred: true).Unnamed);
        }
    }

    private static bool CanFail(IOperation property) => property.Descendants().Any(part =>
        part is IRelationalPatternOperation || (part as IConstantPatternOperation)?.Value.IsNull() == false);

    private void Bind(Variable name, Operand input, IPatternOperation pattern, IOperation subject)
    {
        if (input.Variable is not null && input.Kind != OwnerKind.None)
        {
            if (!pattern.NarrowedType.IsOwner() || path.Body.IsCaptured(name.Symbol!))
            {
                owners.Escape(input);
            }

            path.Set(
                name, new Value(Status.Alias, input.Syntax) { Link = input.Variable, IsInferred = input.IsInferred });
            return;
        }

        var designation = pattern.Syntax.ChildNodes().OfType<SingleVariableDesignationSyntax>().FirstOrDefault();
        locals.Store(
            name, new Operand(designation ?? pattern.Syntax, pattern.NarrowedType), input, isDeclaration: true);
        if (input.Kind != OwnerKind.None && pattern is not IDeclarationPatternOperation { MatchesNull: true })
        {
            path.OnlyOnSuccess(subject, name);
        }
    }
}
