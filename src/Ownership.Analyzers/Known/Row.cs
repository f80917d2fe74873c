namespace Ownership.Analyzers.Known;

/// <summary>Members of some types, and what they do. Names are set apart by spaces, and <c>*</c> is any.</summary>
internal readonly record struct Row(Origin Origin, string Types, string Members, Effect Effect);
