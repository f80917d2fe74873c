using System.CommandLine;
using System.Text.Json;
using FanOut.Benchmarks;
using Samples.Common;

if (args is [Measurement.ChildVerb, string name, string path])
{
    Measurement measurement = await Measurement.TakeHereAsync(Way.All.Single(way => way.Name == name), path);
    Console.WriteLine(JsonSerializer.Serialize(measurement));
    return 0;
}

Option<int> small = Arguments.Number("--small", "MiB in the small file", Comparison.FullSmall, least: 1, most: 16_384);
Option<int> large = Arguments.Number("--large", "MiB in the large file", Comparison.FullLarge, least: 1, most: 16_384);
Option<int> runs = Arguments.Number("--runs", "Runs to take the median of", byDefault: 7, least: 1, most: 99);
var command = new RootCommand("Compares FanOut with copying for each consumer.") { small, large, runs };

return await command.RunAsync(
    args,
    Console.Out,
    Console.Error,
    (parsed, token) =>
        Comparison.RunAsync(parsed.GetValue(small), parsed.GetValue(large), parsed.GetValue(runs), token),
    CancellationToken.None);
