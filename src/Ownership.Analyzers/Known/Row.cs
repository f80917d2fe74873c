namespace Ownership.Analyzers.Known;

/// <summary>Members of some types, and what they do. Names are set apart by spaces, and <c>*</c> is any.</summary>
internal readonly record struct Row(Home Home, string Types, string Members, Effect Effect, Role Role = Role.None)
{
    public Row(Home home, string types, string members, Role role)
        : this(home, types, members, Effect.None, role)
    {
    }
}
