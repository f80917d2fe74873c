using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Known;

/// <summary>Looks members up in <see cref="KnownMembers"/>.</summary>
internal static class Effects
{
    private const string Any = "*";

    private static readonly Dictionary<string, List<(Row Row, string[] Types)>> ByMember = [];
    private static readonly Dictionary<string, List<(Row Row, string[] Types)>> ByType = [];

    static Effects()
    {
        foreach (var row in KnownMembers.Rows)
        {
            var types = row.Types.Split(' ');
            var (index, keys) = row.Members == Any ? (ByType, types) : (ByMember, row.Members.Split(' '));
            foreach (var key in keys)
            {
                if (!index.TryGetValue(key, out var rows))
                {
                    index.Add(key, rows = []);
                }

                rows.Add((row, types));
            }
        }
    }

    public static bool Has(this Effect effect, Effect any) => (effect & any) != 0;

    public static bool Does(this ISymbol member, Effect any) => member.Effect().Has(any);

    public static Effect Effect(this ISymbol member)
    {
        if (member is IMethodSymbol method && method.IsDisposeMethod())
        {
            return Known.Effect.Disposes | Known.Effect.ToleratesSpent | Known.Effect.Quiet;
        }

        return member.ContainingType is { } type
            ? Match(ByMember, member.Name, type) | Match(ByType, type.Name, type)
            : Known.Effect.None;
    }

    /// <summary>Whether some member of this name does any of that. It is for text that has no semantic model.</summary>
    public static bool MayDo(this string? name, Effect any) =>
        name is not null
        && ((name is "Dispose" or "DisposeAsync" && any.Has(Known.Effect.Disposes))
            || (ByMember.TryGetValue(name, out var rows) && rows.Exists(each => each.Row.Effect.Has(any))));

    /// <summary>Whether the constructor of some type of this name does any of that.</summary>
    public static bool MayMake(this string type, Effect any) =>
        ByMember[".ctor"].Exists(each => each.Row.Effect.Has(any) && each.Types.Contains(type));

    /// <summary>Whether the method keeps the argument for this parameter, as a stream's WriteAsync does not.</summary>
    public static bool Keeps(this IMethodSymbol method, IParameterSymbol parameter, Effect effect)
    {
        if (!effect.Has(Known.Effect.Takes) || parameter.Name == "key")
        {
            return false;
        }

        return effect.Has(Known.Effect.Exchanges) ? parameter.Ordinal == 1 : parameter.OriginalDefinition.Type switch
        {
            ITypeParameterSymbol { TypeParameterKind: TypeParameterKind.Method } =>
                method.IsExtensionMethod && method.IsFromFramework(),
            ITypeParameterSymbol => method.IsUnderSystem() || method.ContainingType.IsCollection(),
            var type => type.SpecialType == SpecialType.System_Object && method.ContainingType.IsCollection(),
        };
    }

    private static Effect Match(
        Dictionary<string, List<(Row Row, string[] Types)>> index, string key, INamedTypeSymbol type)
    {
        var effect = Known.Effect.None;
        if (index.TryGetValue(key, out var rows))
        {
            foreach (var (row, types) in rows)
            {
                if ((effect & row.Effect) != row.Effect
                    && (types[0] == Any || Array.IndexOf(types, type.Name) >= 0)
                    && IsFrom(row.Origin, type))
                {
                    effect |= row.Effect;
                }
            }
        }

        return effect;
    }

    private static bool IsFrom(Origin origin, INamedTypeSymbol type) => origin switch
    {
        Origin.Ours => type.IsFromLibrary() || type.ContainingAssembly?.Name == "Ownership.Hosting",
        Origin.Framework => type.IsFromFramework(),
        Origin.Collection => type.IsCollection(),
        _ => true,
    };
}
