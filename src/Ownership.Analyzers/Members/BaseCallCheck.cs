namespace Ownership.Analyzers.Members;

/// <summary>Reports an override that keeps a base class's disposal from releasing its owners: OWN009.</summary>
internal static class BaseCallCheck
{
    // A stub that only throws is not meant to be called.
    public static IEnumerable<Diagnostic> Run(INamedTypeSymbol type) =>
        !type.BaseType.IsDisposableHolder() ? []
        : from method in type.GetMembers().OfType<IMethodSymbol>()
          where method.IsOverride && method.IsDisposal() && method.Summary()?.Exits.Count > 0
          let member = type.BaseType.OwningMembers().FirstOrDefault(owner =>
              method.OverriddenMethod.Summary()?.Does(owner, Deeds.Released) == true
                  && !method.MayDo(owner, Deeds.Named))
          where member is not null
          select UnreleasedField.BaseNotCalled(member, method);
}
