namespace Ownership.Analyzers.Symbols;

/// <summary>
/// The project that this thread is analyzing. Only its code is read: an editor has the source of other projects, and a
/// build has not, and both must come to the same verdict.
/// </summary>
internal static class Sight
{
    [field: ThreadStatic]
    public static Compilation? Compilation { get; private set; }

    [field: ThreadStatic]
    public static CancellationToken CancellationToken { get; private set; }

    public static Scope Enter(Compilation compilation, CancellationToken cancellationToken)
    {
        var outer = new Scope(Compilation, CancellationToken);
        (Compilation, CancellationToken) = (compilation, cancellationToken);
        return outer;
    }

    public static bool IsInProject(this ISymbol symbol) =>
        symbol.ContainingAssembly is ISourceAssemblySymbol home
            && (Compilation is null || home.Is(Compilation.Assembly));

    /// <summary>Whether the member would also be seen in a binary, if it is another project's.</summary>
    public static bool IsInSight(this ISymbol member) => member.IsPublished() || member.IsInProject();

    public static bool IsPublished(this ISymbol member) => member.DeclaredAccessibility
        is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;

    /// <summary>In a binary, a record struct shows only in the members that the compiler wrote for it.</summary>
    public static bool IsARecord(this ITypeSymbol? type) =>
        type is { IsRecord: true }
        || (type is { IsValueType: true }
            && type.GetMembers(WellKnownMemberNames.EqualityOperatorName).Any(IsCompilerGenerated));

    public static bool IsCompilerGenerated(this ISymbol member) =>
        member.GetAttributes().Any(mark => mark.AttributeClass?.Name == "CompilerGeneratedAttribute");

    public readonly struct Scope(Compilation? compilation, CancellationToken cancellationToken) : IDisposable
    {
        public void Dispose() => (Compilation, CancellationToken) = (compilation, cancellationToken);
    }
}
