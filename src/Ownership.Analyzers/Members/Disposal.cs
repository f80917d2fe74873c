namespace Ownership.Analyzers.Members;

/// <summary>The ways in which an object of a type is ended, and what the user's code releases on each.</summary>
internal sealed class Disposal
{
    private readonly TypeSource _source;
    private readonly List<IMethodSymbol> _hooks;

    public Disposal(TypeSource source)
    {
        _source = source;
        var methods = Type.GetMembers().OfType<IMethodSymbol>().Where(method => !method.IsStatic).ToList();
        var disposals = methods.FindAll(IsDispose);
        HasDispose = Type.IsDisposable() || disposals.Count > 0;
        Ways = methods.FindAll(method => IsWayToEnd(method, disposals));
        _hooks = methods.FindAll(IsHook);
    }

    public bool HasDispose { get; }

    /// <summary>Dispose and DisposeAsync, or the overrides that a base class calls for them.</summary>
    public List<IMethodSymbol> Ways { get; }

    private INamedTypeSymbol Type => _source.Type;

    private HashSet<string> Reached => field ??= CallGraph.Of(Type).ReachedFrom(Ways.Concat(_hooks));

    /// <summary>The places where code that may run as the object ends has this name.</summary>
    public IEnumerable<SimpleNameSyntax> Named(string name) =>
        _source.Named(name).Where(site => Reached.Contains(CallGraph.NameOf(site)));

    public List<IMethodSymbol> WaysThatSkip(OwningMember member) => Ways.FindAll(way =>
        !(way.Summary()?.MayRelease(member.Symbol)
            ?? (way.Code() is not null || member.Symbol.DeclaredAccessibility != Accessibility.Private)));

    /// <summary>Whether a framework's hook, a scope, a callback or an outer type may release the member.</summary>
    public bool IsLeftToOthers(OwningMember member) =>
        _hooks.Any(hook => Ends(hook, member.Symbol))
        || _source.ReferencesTo(member.Symbol).Any(IsLeftToOthers)
        || IsReleasedByOuterType(member);

    private static bool IsDispose(IMethodSymbol method) => CallGraph.NameOf(method) is "Dispose" or "DisposeAsync";

    // A Dispose that only throws tells its callers to use DisposeAsync.
    private static bool IsWayToEnd(IMethodSymbol method, List<IMethodSymbol> disposals) =>
        (IsDispose(method) || method is { Name: "DisposeAsyncCore", IsOverride: true })
        && (method.Parameters.IsEmpty || method.IsOverride || !disposals.Any(other => other.Parameters.IsEmpty))
        && !method.DeclaringSyntaxReferences.Any(TypeSource.IsFromGenerator)
        && !(disposals.Count > 1 && method.Summary()?.Exits.Count == 0);

    // An override that puts a new owner in the member only replaces the old one.
    private static bool Ends(IMethodSymbol hook, ISymbol member) =>
        hook.Summary() is { } summary
            ? summary.MayRelease(member) && !(hook.IsOverride && summary.Does(member, Deeds.Filled))
            : hook.Code() is not null;

    private static bool IsLeftToOthers(IOperation use) =>
        use.Consumer() is IArgumentOperation { Parameter.ContainingSymbol: var callee }
            ? callee.Has(Role.Enlists) || callee.Does(Effect.Adopts) || callee.Name == "Add"
            : use.Ancestors().Any(outer => outer.Syntax.Parent is FinallyClauseSyntax
                    || (outer as IInvocationOperation)?.TargetMethod.Has(Role.Defers) == true)
                && MayRelease(use);

    private static bool MayRelease(IOperation use) =>
        new Fates(new Mentions([.. use.Root().Descendants()]), use.ReferencedSymbol()!)
            .Of(use) != Fate.Read;

    // A base class or a framework ends an object through an override, an interface or a method with a known name.
    private bool IsHook(IMethodSymbol method) =>
        !IsDispose(method)
        && method.Name != "DisposeAsyncCore"
        && (Conventions.Lifecycle.Contains(method.Name)
            || method.IsMarkedWithAny(Conventions.TearingDown)
            || (method.Name == "OnDisposing" && Type.IsMarkedAutoDispose())
            || (method.IsOverride && !method.IsImplicitlyDeclared && (!HasDispose || IsCalledByBase(method)))
            || (!HasDispose && method.Name.EndsWith("StopAsync", StringComparison.Ordinal)));

    // A base class of another project may call anything as it is disposed, and a delegate may run at any time.
    private bool IsCalledByBase(IMethodSymbol hook)
    {
        var bases = Type.BaseType.SelfAndBases().ToList();
        var code = bases.Append(Type).Where(Sight.IsInProject)
            .SelectMany(each => each.DeclaringSyntaxReferences)
            .ToList();
        return Type.BaseType.IsDisposable()
            && (bases.Exists(parent => parent.IsInProject() ? parent.IsAutoDisposed() : parent.IsDisposable())
                || CallGraph.Close([hook.Name], name => code.SelectMany(part => part.GetSyntax().Names(name))
                        .Select(site => CallGraph.IsCall(site) ? CallGraph.NameOf(site) : "Dispose"))
                    .Any(name => name.Contains("Dispos") || name.StartsWithAny(Conventions.Closing)));
    }

    // A private node or entry is often plain data that the type around it looks after.
    private bool IsReleasedByOuterType(OwningMember member) =>
        Type.ContainingType is { } outer
        && member.Symbol.DeclaredAccessibility != Accessibility.Private
        && !Type.IsMarkedAutoDispose()
        && new TypeSource(outer, _source.Compilation).ReferencesTo(member.Symbol).Any(use =>
            use.Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Identifier.ValueText != Type.Name
                && MayRelease(use));
}
