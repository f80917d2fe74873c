using Ownership.Analyzers.Known;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow.Steps;

/// <summary>What other code of the same object may do to its fields while this method waits for it.</summary>
internal static class OwnCode
{
    /// <summary>
    /// A method runs. If it is the object's own, it may refill any field, and see to those that it names.
    /// </summary>
    public static void Run(Path path, IMethodSymbol method)
    {
        var isOwn = path.Function.Variables.Members.Count > 0
            && path.Function.Symbol.ContainingType.SelfAndBases()
                .Any(type => type.OriginalDefinition.Is(method.ContainingType?.OriginalDefinition));
        if (isOwn)
        {
            Forget(
                path,
                member => !method.IsFromFramework() && !IsAutoAccessor(method) && Callees.Touches(method, member));
        }
    }

    /// <summary>Code runs that is not the object's own, but may call it.</summary>
    public static void Pause(Path path) => Forget(path, _ => false);

    /// <summary>The object itself is given to other code.</summary>
    public static void Expose(Path path) => Forget(path, _ => true);

    private static bool IsAutoAccessor(IMethodSymbol method) =>
        method.AssociatedSymbol is IPropertySymbol property && property.IsAutoProperty() && Text.Of(method) is null;

    private static void Forget(Path path, Func<ISymbol, bool> mayRelease)
    {
        foreach (var member in path.Function.Variables.Members)
        {
            path.ForgetInside(member);
            foreach (var work in member.DependentsAt(path.Position).Where(each => path[each]?.Keeper == member))
            {
                path.Forget(mayRelease(member.Symbol!) ? work : null);
            }

            if (path[member] is { } value
                && (
                    value.Status == Status.Filled
                        ? mayRelease(member.Symbol!)
                        : member.Symbol is not IFieldSymbol { IsReadOnly: true }))
            {
                path.Forget(member);
            }
        }
    }
}
