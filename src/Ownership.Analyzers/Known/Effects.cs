namespace Ownership.Analyzers.Known;

/// <summary>Looks members up in <see cref="KnownMembers"/>.</summary>
internal static class Effects
{
    private const string Any = "*";
    private const Effect OfDispose = Known.Effect.Disposes | Known.Effect.ToleratesSpent | Known.Effect.Quiet;

    private static readonly Dictionary<string, Rows> ByMember = [];
    private static readonly Dictionary<string, Rows> ByType = [];
    private static readonly Memo<ISymbol, (Effect Effect, Role Role)> Matches = new(Match);

    static Effects()
    {
        foreach (var row in KnownMembers.Rows)
        {
            var types = row.Types.Split(' ');
            var (index, keys) = row.Members == Any ? (ByType, types) : (ByMember, row.Members.Split(' '));
            foreach (var key in keys)
            {
                index.TryGetValue(key, out var earlier);
                index[key] = new Rows(row, row.Types == Any ? null : types, earlier);
            }
        }
    }

    public static bool Has(this Effect effect, Effect any) => (effect & any) != 0;

    public static bool Does(this ISymbol member, Effect any) => member.Effect().Has(any);

    public static Effect Effect(this ISymbol member) => Matches.Of(member.OriginalDefinition).Effect;

    public static bool Has(this ISymbol member, Role any) => (Matches.Of(member.OriginalDefinition).Role & any) != 0;

    /// <summary>Whether some member of this name does any of that. It is for text that has no semantic model.</summary>
    public static bool MayDo(this string? name, Effect any) =>
        name is not null
        && ((name is "Dispose" or "DisposeAsync" && any.Has(Known.Effect.Disposes))
            || (ByMember.TryGetValue(name, out var rows) && rows.AllEffects.Has(any)));

    /// <inheritdoc cref="MayDo"/>
    public static bool MayHave(this string? name, Role any) =>
        name is not null && ByMember.TryGetValue(name, out var rows) && (rows.AllRoles & any) != 0;

    /// <summary>Whether the constructor of some type of this name does any of that.</summary>
    public static bool MayMake(this string type, Effect any)
    {
        var rows = ByMember[".ctor"];
        while (rows is not null && !(rows.First.Effect.Has(any) && rows.Types?.Contains(type) == true))
        {
            rows = rows.Rest;
        }

        return rows is not null;
    }

    /// <summary>Whether another thread can change the member between any two reads.</summary>
    public static bool IsVolatile(this ISymbol member) =>
        member is IFieldSymbol { IsVolatile: true } || (member is IPropertySymbol && member.Has(Role.ChangesAlone));

    /// <summary>Whether the method takes an item out of a container, as opposed to making a sequence of them.</summary>
    public static bool TakesItemOut(this IMethodSymbol method) =>
        method.Does(Known.Effect.Removes | Known.Effect.Drops | Known.Effect.Gives) && !method.ReturnType.IsSequence();

    /// <summary>Whether the method keeps the argument for this parameter, as a stream's WriteAsync does not.</summary>
    public static bool Keeps(this IMethodSymbol method, IParameterSymbol parameter, Effect effect)
    {
        if (!effect.Has(Known.Effect.Takes) || parameter.Name is "key" or "comparisonValue")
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

    private static (Effect Effect, Role Role) Match(ISymbol member)
    {
        (Effect Effect, Role Role) found = default;
        if (member is IMethodSymbol method && method.IsDisposeMethod())
        {
            found.Effect = OfDispose;
        }
        else if (member.ContainingType is { } type)
        {
            Match(ByMember, member.Name, type, ref found);
            Match(ByType, type.Name, type, ref found);
        }

        return found;
    }

    private static void Match(
        Dictionary<string, Rows> index, string key, INamedTypeSymbol type, ref (Effect Effect, Role Role) found)
    {
        for (index.TryGetValue(key, out var rows); rows is not null; rows = rows.Rest)
        {
            if ((rows.Types is null || Array.IndexOf(rows.Types, type.Name) >= 0) && IsFrom(rows.First.Home, type))
            {
                found = (found.Effect | rows.First.Effect, found.Role | rows.First.Role);
            }
        }
    }

    private static bool IsFrom(Home home, INamedTypeSymbol type) => home switch
    {
        Home.Ours => type.IsFromLibrary() || type.ContainingAssembly?.Name == "Ownership.Hosting",
        Home.Framework => type.IsFromFramework(),
        Home.Collection => type.IsCollection(),
        _ => true,
    };

    /// <summary>The rows for one name, as a linked list. Null stands for any type.</summary>
    private sealed class Rows(Row first, string[]? types, Rows? rest)
    {
        public readonly Row First = first;
        public readonly string[]? Types = types;
        public readonly Rows? Rest = rest;
        public readonly Effect AllEffects = first.Effect | (rest?.AllEffects ?? Known.Effect.None);
        public readonly Role AllRoles = first.Role | (rest?.AllRoles ?? Role.None);
    }
}
