namespace Ownership.Analyzers.Members;

/// <summary>Finds the values that are assigned to a variable, or put into what it refers to.</summary>
internal static class Stores
{
    public static IEnumerable<IOperation> Into(ISymbol member, TypeSource source)
    {
        var initial = member.Initializer() is { } initializer
            ? (source.OperationOf(initializer) as ISymbolInitializerOperation)?.Value
            : null;
        var byAccessors = TypeSource.FieldKeywordsIn(member).Select(source.OperationOf).OfType<IOperation>();
        return source.ReferencesTo(member).Concat(byAccessors).SelectMany(Through).Append(initial).OfType<IOperation>();
    }

    /// <summary>What this one mention stores. For an <c>out</c> argument, that is the call.</summary>
    public static IEnumerable<IOperation> Through(IOperation target) => target.PastNullTest().Parent switch
    {
        IAssignmentOperation assignment when assignment.Target == target => [assignment.Value],
        IDeclarationExpressionOperation declaration => Through(declaration),
        ITupleOperation tuple => Through(tuple).Select(whole =>
            whole.Unwrap() is ITupleOperation parts ? parts.Elements[tuple.Elements.IndexOf(target)] : whole),
        IArrayElementReferenceOperation element when element.ArrayReference == target => Through(element),
        IPropertyReferenceOperation part when part.Property.IsIndexer || part.Property.Has(Role.WritingEnd) =>
            Through(part),
        IInvocationOperation call when Puts(call.TargetMethod) => call.Arguments.Select(argument => argument.Value),
        IArgumentOperation { Parameter.RefKind: RefKind.Out, Parent: { } call } => [call],
        IArgumentOperation { Parameter.RefKind: RefKind.Ref, Parent: IInvocationOperation call } passed =>
            call.Arguments.Where(other => other != passed).Take(1).Select(other => other.Value),
        _ => [],
    };

    /// <summary>The collection that this value is put into here, if it is.</summary>
    public static IOperation? CollectionTaking(IOperation value) => value.Parent switch
    {
        IConversionOperation conversion => CollectionTaking(conversion),
        { } whole when IsListOfValues(whole) =>
            value.Ancestors().OfType<IAssignmentOperation>().FirstOrDefault()?.Target,
        IArgumentOperation { Parent: IInvocationOperation call } when Puts(call.TargetMethod) => call.Instance,
        IAssignmentOperation assignment when assignment.Target == value => CollectionTaking(assignment),
        IAssignmentOperation assignment when assignment.Value == value => assignment.Target switch
        {
            IPropertyReferenceOperation { Property.IsIndexer: true } indexer => indexer.Instance,
            IArrayElementReferenceOperation element => element.ArrayReference,
            _ => null,
        },
        _ => null,
    };

    /// <summary>What a local is given, where it is declared and later.</summary>
    public static IEnumerable<IOperation> Into(ILocalSymbol local, IOperation near)
    {
        var declared = local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        var declaration = near.Root().Descendants().FirstOrDefault(each => each.Syntax == declared
            || (each is IDeclarationPatternOperation && each.Syntax == declared?.Parent));
        var first = declaration switch
        {
            IVariableDeclaratorOperation declarator => declarator.Initializer?.Value,
            IForEachLoopOperation loop => loop.Collection,
            IPatternOperation => declaration.Ancestors().OfType<IIsPatternOperation>().FirstOrDefault()?.Value,
            _ => null,
        };
        return TypeSource.ReferencesTo(local, near).SelectMany(Through).Append(first).OfType<IOperation>();
    }

    /// <summary>Whether this is <c>[a, b]</c>, which older compilers give no kind.</summary>
    public static bool IsBracketed(IOperation value) =>
        value.Syntax.ChildTokens().FirstOrDefault().Text == "[" && value.Syntax is ExpressionSyntax;

    private static bool IsListOfValues(IOperation whole) =>
        whole is IArgumentOperation { Parent: IInvocationOperation { IsImplicit: true } } or IArrayInitializerOperation
        || IsBracketed(whole);

    private static bool Puts(IMethodSymbol method) => method.Name.StartsWithAny(Conventions.Putting);
}
