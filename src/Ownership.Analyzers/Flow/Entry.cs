namespace Ownership.Analyzers.Flow;

/// <summary>What a function's parameters, fields and captured variables hold as it starts.</summary>
internal static class Entry
{
    public static State StateOf(Path path)
    {
        var function = path.Function;
        path.State = default(State).By(function.IsSummarized ? Trails.Start : null);
        foreach (var variable in function.Variables.Named)
        {
            path.Set(variable, variable.Symbol switch
            {
                _ when function.IsSummarized => variable.IsInput ? OfInput(variable, path) : null,
                IParameterSymbol parameter => OfParameter(parameter, function),
                ILocalSymbol local => OfCaptured(local, function),
                var member => OfMember(member!, function.Symbol),
            });
        }

        if (function.IsSummarized && (function.Symbol as IMethodSymbol).Code()?.IsIterator() == true)
        {
            path.Suspend();
        }

        return path.State;
    }

    /// <summary>A new owner is this path's concern, unless a closure may release it out of sight.</summary>
    public static Status StatusOfNewOwner(ISymbol? name, Body body) =>
        name is not null && body.IsCaptured(name) && body.Closures.MayRelease(name) ? Status.Escaped : Status.Owned;

    /// <summary>Whether the member is given a new owner before any constructor runs.</summary>
    public static bool IsInitialized(ISymbol member) =>
        member is { IsStatic: false }
        && member.TypeOf().IsHandle()
        && member.Key().Initializer()?.Value is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax;

    // For a summary, each input starts as what shows most of its fate: an owner, running work, or a view of itself.
    private static Value OfInput(Variable input, Path path)
    {
        var (type, site) = (input.Symbol.TypeOf(), path.Function.Graph.OriginalOperation.Syntax);
        if (type.IsTask() && !input.IsMember)
        {
            path.Set(
                path.Function.Variables.Watcher(site, input, input.LastUse),
                new Value(Status.Running, site) { Link = input, Keeper = input });
        }

        var status = input.IsMember ? type.MayHoldSomething() ? Status.Filled : Status.Plain
            : type.IsOwner() ? Status.Owned
            : type.CanBeReleased() && !type.IsTask() ? Status.View
            : Status.Plain;
        return new Value(status, site) { Link = status == Status.View ? input : null, Traits = Traits.AtEntry };
    }

    private static Value? OfParameter(IParameterSymbol parameter, Function function)
    {
        if (parameter.RefKind is RefKind.Ref or RefKind.Out
            || parameter.Type.SpecialType != SpecialType.None
            || parameter.DeclaringSyntaxReferences.FirstOrDefault() is not { } site)
        {
            return null;
        }

        var isOwn = parameter.ContainingSymbol.Is(function.Symbol) || parameter.Is(function.Symbol.ExtensionReceiver());
        var isOfLambda = parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction };
        if (!parameter.Type.IsHandle())
        {
            return isOwn && isOfLambda && parameter.Type.IsDisposable()
                && function.Body.Closures.CalleeOf(function.Symbol)?.Does(Effect.LendsValue) == true
                ? new Value(Status.View, site.GetSyntax()) { IsInferred = true }
                : null;
        }

        var declared = isOfLambda ? function.Body.Closures.DeclarationOf(parameter) : parameter;
        if (declared?.TakesOwnership() == true)
        {
            return isOwn && !function.Symbol.IsPrimaryConstructor()
                ? new Value(StatusOfNewOwner(parameter, function.Body), site.GetSyntax())
                {
                    Traits = Traits.Excused,
                    IsInferred = isOfLambda,
                }
                : null;
        }

        if (isOwn && isOfLambda && function.Body.Closures.CalleeOf(function.Symbol)?.Has(Role.Injects) == true)
        {
            return new Value(Status.Borrowed, function.Symbol.Declaration()) { IsInferred = true };
        }

        if (parameter.Taking() is not null)
        {
            return isOwn ? new Value(Status.Escaped, site.GetSyntax()) { IsInferred = true } : null;
        }

        // A captured parameter may hold anything by the time it is used.
        return declared?.Borrows() == true && (isOwn || !function.Body.IsReassigned(parameter))
            ? new Value(Status.Borrowed, site.GetSyntax()) { IsInferred = isOfLambda || !declared.IsDeclaredAsHandle() }
            : null;
    }

    private static Value? OfCaptured(ILocalSymbol local, Function function) =>
        function.Body.IsCaptured(local) && function.Body.Closures.IsLeftTo(function.Symbol, local)
            ? new Value(StatusOfNewOwner(local, function.Body), local.Declaration()) { IsInferred = true }
            : null;

    private static Value? OfMember(ISymbol member, ISymbol function)
    {
        if (!member.TypeOf().IsHandle() || !member.ContainingType.Is(function.ContainingType)
            || member.IsBorrowedMember() || member.Key().DeclaringSyntaxReferences is not [var site, ..])
        {
            return null;
        }

        if (function is IMethodSymbol { MethodKind: MethodKind.Constructor, IsImplicitlyDeclared: false })
        {
            return IsInitialized(member)
                ? new Value(Status.Filled, site.GetSyntax()) { Traits = Traits.Unfinished | Traits.Excused }
                : null;
        }

        return RunsOnALiveObject(function) && member
            is IFieldSymbol { DeclaredAccessibility: Accessibility.Private or Accessibility.Protected }
            or IPropertySymbol
            ? new Value(Status.Filled, site.GetSyntax()) { Traits = Traits.AtEntry }
            : null;
    }

    private static bool RunsOnALiveObject(ISymbol function) =>
        function is IMethodSymbol
        {
            MethodKind: MethodKind.Ordinary or MethodKind.PropertySet or MethodKind.AnonymousFunction
                or MethodKind.LocalFunction,
            IsInitOnly: false,
        }
        && !function.IsDisposal();
}
