using System.Text.RegularExpressions;

namespace Ownership.Tests.Runner;

/// <summary>Counts the results, also by area, so that skips cannot leave a part of the library untested.</summary>
internal sealed class Tally
{
    private const int FewestPassesInAnArea = 5;

    private readonly List<Result> _results = [];

    public void Add(Result result)
    {
        _results.Add(result);
        if (result.Verdict == Verdict.Failed)
        {
            Console.WriteLine($"FAILED {result.Test}\n{result.Failure}\n");
        }
    }

    /// <summary>Prints the counts, and returns whether the run is a success.</summary>
    public bool Report(bool requiresEveryArea)
    {
        bool isCovered = !requiresEveryArea || ReportAreas();
        int passed = Count(Verdict.Passed), failed = Count(Verdict.Failed);
        Console.WriteLine($"{passed} passed, {failed} failed, {Count(Verdict.Skipped)} skipped");
        return isCovered && failed == 0 && passed > 0;
    }

    private static string AreaOf(Result result)
    {
        string name = result.Test.Split('(')[0];
        string type = name.Substring(0, name.LastIndexOf('.'));
        return Areas.All.FirstOrDefault(area => Regex.IsMatch(type, area.Pattern)).Name;
    }

    private bool ReportAreas()
    {
        var passes = _results.Where(result => result.Verdict == Verdict.Passed).ToLookup(AreaOf);
        Console.WriteLine(string.Join(", ", Areas.All.Select(area => $"{area.Name} {passes[area.Name].Count()}")));
        string[] thin =
            [.. Areas.All.Select(area => area.Name).Where(name => passes[name].Count() < FewestPassesInAnArea)];
        if (thin.Length > 0)
        {
            Console.WriteLine($"FAILED: fewer than {FewestPassesInAnArea} tests passed in {string.Join(", ", thin)}");
        }

        return thin.Length == 0;
    }

    private int Count(Verdict verdict) => _results.Count(result => result.Verdict == verdict);
}
