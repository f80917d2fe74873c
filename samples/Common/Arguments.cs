using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Samples.Common;

internal static class Arguments
{
    public static Option<int> Number(string name, string description, int byDefault, int least, int most) => new(name)
    {
        Description = $"{description}, from {least} to {most}.",
        HelpName = "n",
        DefaultValueFactory = _ => byDefault,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (!int.TryParse(text, CultureInfo.InvariantCulture, out int number) || number < least || number > most)
            {
                result.AddError($"{name} takes a whole number from {least} to {most}, not '{text}'.");
            }

            return number;
        },
    };

    /// <summary>The parser alone would take a mistyped option for a path.</summary>
    public static void ValidatePaths(SymbolResult result)
    {
        foreach (string path in result.Tokens.Select(token => token.Value))
        {
            if (string.IsNullOrWhiteSpace(path))
            {
                result.AddError("A file's name cannot be empty.");
            }
            else if (path.StartsWith('-') && !File.Exists(path))
            {
                result.AddError($"Unknown option '{path}'.");
            }
        }
    }
}
