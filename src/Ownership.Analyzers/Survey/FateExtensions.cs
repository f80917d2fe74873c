namespace Ownership.Analyzers.Survey;

internal static class FateExtensions
{
    public static bool Has(this Fate fate, Fate any) => (fate & any) != 0;
}
