using System.Runtime.InteropServices;

namespace Ownership.Tests.Runner;

/// <summary>Runs the tests of this assembly one by one. An argument picks those whose names contain it.</summary>
internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        Console.WriteLine($"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.ProcessArchitecture}");
        bool isWhole = args.Length == 0;
        var tally = new Tally();
        foreach (var test in Engine.Discover().Where(test => isWhole || args.Any(test.DisplayName.Contains)))
        {
            if (Applicability.IsListed(test.DisplayName))
            {
                tally.Add(new Result(test.DisplayName, Verdict.Skipped));
                continue;
            }

            if (!isWhole)
            {
                Console.WriteLine(test.DisplayName);
            }

            foreach (Result result in await Engine.RunAsync(test))
            {
                tally.Add(result);
            }
        }

        return tally.Report(requiresEveryArea: isWhole) ? 0 : 1;
    }
}
