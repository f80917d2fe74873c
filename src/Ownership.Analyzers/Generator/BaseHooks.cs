namespace Ownership.Analyzers.Generator;

/// <summary>The methods through which a class takes part in its base class's disposal, if it has any.</summary>
internal sealed record BaseHooks(Hook? Sync, Hook? Async)
{
    public static BaseHooks Of(INamedTypeSymbol type) => new(Find(type, isAsync: false), Find(type, isAsync: true));

    public static bool TakesDisposingFlag(IMethodSymbol method) =>
        method.Parameters.Length == 1 && method.Parameters[0].Type.SpecialType == SpecialType.System_Boolean;

    private static Hook? Find(INamedTypeSymbol type, bool isAsync)
    {
        var isPatternSealed = false;
        foreach (var ancestor in type.BaseType.SelfAndBases().OfType<INamedTypeSymbol>())
        {
            // What is generated for a class of this compilation cannot be seen yet, but it can be foretold.
            if (ancestor.ContainingAssembly.Is(type.ContainingAssembly) && ancestor.IsMarkedAutoDispose())
            {
                return Find(ancestor, isAsync) is { IsOverridable: true } inherited
                    ? inherited with { IsAbstract = false }
                    : Hook.Public(isAsync);
            }

            var methods = ancestor.GetMembers().OfType<IMethodSymbol>().Where(m => IsHook(m, isAsync)).ToList();
            var pattern = methods.FirstOrDefault(method => !method.IsDisposeMethod());
            isPatternSealed |= pattern is not null && !IsOverridable(pattern);
            if (((isPatternSealed ? null : pattern) ?? methods.FirstOrDefault(KnownTypes.IsDisposeMethod)) is { } hook)
            {
                return new Hook(hook.Name, AccessTo(hook, type), !hook.Parameters.IsEmpty)
                {
                    IsOverridable = IsOverridable(hook),
                    IsAbstract = hook.IsAbstract,
                };
            }
        }

        return null;
    }

    private static bool IsHook(IMethodSymbol method, bool isAsync) => method switch
    {
        { IsStatic: true } or { Arity: > 0 } or { DeclaredAccessibility: Accessibility.Private } => false,
        { Name: "DisposeAsync" or "DisposeAsyncCore", ReturnType.Name: "ValueTask" } =>
            isAsync && method.Parameters.IsEmpty,
        { Name: "Dispose", ReturnsVoid: true } => !isAsync && (method.Parameters.IsEmpty || TakesDisposingFlag(method)),
        _ => false,
    };

    private static bool IsOverridable(IMethodSymbol method) =>
        (method.IsVirtual || method.IsAbstract || method.IsOverride) && !method.IsSealed;

    private static string AccessTo(IMethodSymbol method, INamedTypeSymbol from) => method.DeclaredAccessibility switch
    {
        Accessibility.Public => "public",
        Accessibility.Internal => "internal",
        Accessibility.ProtectedAndInternal => "private protected",
        Accessibility.ProtectedOrInternal when method.ContainingAssembly.GivesAccessTo(from.ContainingAssembly) =>
            "protected internal",
        _ => "protected",
    };
}
