namespace HotReload;

/// <summary>The service's answer: a price for each item asked for, all from one version.</summary>
internal sealed record Quote(int Version, int[] Prices);
