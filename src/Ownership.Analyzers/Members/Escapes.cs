namespace Ownership.Analyzers.Members;

/// <summary>
/// Tells whether other code can get at a lazy value, a task or a channel of a type, or at the owner in it. That code
/// may then count on being the owner.
/// </summary>
internal static class Escapes
{
    public static bool IsHandedOut(OwningMember member, TypeSource source)
    {
        // A property lends, but whoever awaits a task or reads a channel expects an owner.
        var mayBeLent = member.Shape?.Has(ShapeKind.Task) != true && member.Shape?.Has(ShapeKind.Channel) != true;
        var isVisible = member.Symbol.DeclaredAccessibility
            is Accessibility.Public or Accessibility.Internal or Accessibility.ProtectedOrInternal;
        return (isVisible && !mayBeLent) || source.ReferencesTo(member.Symbol).Any(use => Leaves(use, mayBeLent, []));
    }

    private static bool Leaves(IOperation value, bool mayBeLent, HashSet<IOperation> seen) =>
        seen.Add(value) && value.PastNullTest().Parent switch
        {
            null => false,
            IReturnOperation exit => !IsLending(exit, mayBeLent),
            IArgumentOperation argument => Leaves(argument, mayBeLent, seen),
            var user when value.Type.IsOwner() && Ends(user) => !mayBeLent,
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } =>
                LeavesThrough(declarator.Symbol, value, mayBeLent, seen),
            IForEachLoopOperation { IsAsynchronous: true } => false,
            IForEachLoopOperation loop => loop.Locals.Any(local => LeavesThrough(local, value, mayBeLent, seen)),
            IAssignmentOperation assignment when assignment.Value == value => assignment.Target switch
            {
                ILocalReferenceOperation target => LeavesThrough(target.Local, value, mayBeLent, seen),
                var target => target is not IDiscardOperation,
            },
            IMemberReferenceOperation or IInvocationOperation when value.Type.IsOwner() => false,
            IPropertyReferenceOperation end when end.Property.Has(Role.WritingEnd) => false,
            IInvocationOperation call when call.TargetMethod.Has(Role.Continues) => true,
            IInvocationOperation call when call.TargetMethod.TakesItemOut() => false,
            IInvocationOperation call when call.Arguments.Any(each => each.Parameter?.RefKind == RefKind.Out) =>
                call.Arguments.SelectMany(each => each.Descendants()).OfType<ILocalReferenceOperation>()
                    .Any(result => LeavesThrough(result.Local, value, mayBeLent, seen)),
            IConversionOperation conversion => Leaves(conversion, mayBeLent, seen),
            ISymbolInitializerOperation => true,
            var whole => whole.Type.Involves() && Leaves(whole, mayBeLent, seen),
        };

    private static bool Leaves(IArgumentOperation argument, bool mayBeLent, HashSet<IOperation> seen) =>
        argument is not { Parameter: { } parameter, Parent: { } call } || parameter switch
        {
            _ when parameter.TakesOwnership() => true,
            _ when parameter.OriginalDefinition.Type.IsHandle() || parameter.IsFromLibrary() => false,
            { RefKind: RefKind.Ref } => false,
            _ when parameter.ContainingSymbol.Has(Role.Gathers) =>
                call.Type.Involves() && Leaves(call, mayBeLent, seen),
            _ => true,
        };

    // A method that disposes a task's result owns it, and may still be using it when the object is disposed.
    private static bool Ends(IOperation user) => user switch
    {
        IVariableInitializerOperation or IVariableDeclaratorOperation or IVariableDeclarationOperation
            or IVariableDeclarationGroupOperation => user.Parent is { } outer && Ends(outer),
        IInvocationOperation call => call.TargetMethod.Does(Effect.Disposes | Effect.Moves | Effect.Commits),
        _ => user is IUsingOperation or IUsingDeclarationOperation,
    };

    private static bool LeavesThrough(ILocalSymbol local, IOperation near, bool mayBeLent, HashSet<IOperation> seen) =>
        local.Type.Involves() && TypeSource.ReferencesTo(local, near).Any(use => Leaves(use, mayBeLent, seen));

    private static bool IsLending(IReturnOperation exit, bool mayBeLent) =>
        exit.FunctionAround() is null
        && exit.Syntax.FirstAncestorOrSelf<MemberDeclarationSyntax>() is { } declaration
        && exit.SemanticModel?.GetDeclaredSymbol(declaration) switch
        {
            IPropertySymbol => mayBeLent || exit.ReturnedValue?.Type.IsHandle() == true,
            IMethodSymbol method => method.ReturnsBorrowed() || method.IsMarkedBorrowed(),
            _ => false,
        };
}
