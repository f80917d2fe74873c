using System.Globalization;
using System.Text;

namespace Ownership.Analyzers.Benchmarks;

/// <summary>Generates the code to analyze. It is valid but for one leak, which shows that an analyzer ran.</summary>
internal static class Sources
{
    private const string Usings = "using System; using System.Collections.Generic; using System.IO; using Ownership;\n";

    private const string Leak = """
        static class Leak
        {
            static void Run() { var leaked = new Unique<int>(1); }
        }
        """;

    // In both templates, # stands for a number that makes the names unique.
    private const string WithHandles = """
        sealed class Worker# : IDisposable
        {
            readonly List<Shared<Stream>> _kept = new List<Shared<Stream>>();

            public long Read(Shared<Stream> input, int rounds)
            {
                long total = 0;
                using var copy = input.Clone();
                for (var i = 0; i < rounds; i++)
                {
                    using var buffer = new Unique<byte[]>(new byte[16]);
                    total += copy.Value.Read(buffer.Value, 0, 16);
                }

                return total;
            }

            public void Keep(bool wanted)
            {
                var stream = new Shared<Stream>(Stream.Null, _ => { });
                if (wanted)
                {
                    _kept.Add(stream);
                    return;
                }

                stream.Dispose();
            }

            public static Unique<string> Open(string name)
            {
                Unique<string> text = null;
                try
                {
                    text = new Unique<string>(name);
                    return text.Value.Length > 0 ? text.Move() : null;
                }
                finally
                {
                    text?.Dispose();
                }
            }

            public void Dispose()
            {
                _kept.DisposeAll();
            }
        }

        """;

    private const string WithoutHandles = """
        sealed class Worker#
        {
            readonly List<int> _kept = new List<int>();

            public long Read(Stream input, int rounds)
            {
                long total = 0;
                for (var i = 0; i < rounds; i++)
                {
                    total += input.Read(new byte[16], 0, 16);
                }

                return total;
            }

            public void Keep(bool wanted, string name)
            {
                if (wanted && name.Length > 0)
                {
                    _kept.Add(name.Length);
                }
            }
        }

        """;

    private const int StatementsInStep = 10;

    private const string Step = """
        var made# = new Shared<string>("text");
        total += made#.Value.Length;
        using (var clone# = made#.Clone()) total += clone#.UseCount;
        if (total > #) kept.Add(made#); else made#.Dispose();
        while (total > limit) total -= input.Value.Length;
        kept.Add(input.Clone());

        """;

    // Here ~ stands for the next number. Each pair of methods has a field of its own, and shares another.
    private const string Link = """
        Shared<string> _own#;

        public void Run#(Shared<string> input)
        {
            using var copy = input.Clone();
            if (_own# == null) _own# = copy.Clone();
            Pass#(copy.Clone());
        }

        void Pass#(Shared<string> taken)
        {
            Shared.Reset(ref _last, taken.Clone());
            if (_isDone) taken.Dispose(); else Pass~(taken);
        }

        """;

    /// <summary>Files of small classes in which every method works with handles.</summary>
    public static IEnumerable<string> Handles(int lines) => Classes(WithHandles, lines);

    public static IEnumerable<string> NoHandles(int lines) => Classes(WithoutHandles, lines);

    public static IEnumerable<string> OneMethod(int statements) =>
    [
        Usings + Leak,
        Usings
        + "static class Long {\n"
        + "static void Run(Shared<string> input, List<Shared<string>> kept, int total, int limit) {\n"
        + Repeat(Step, 0, statements / StatementsInStep)
        + "} }",
    ];

    /// <summary>One type, half of whose methods make up one chain of calls.</summary>
    public static IEnumerable<string> OneType(int methods) =>
    [
        Usings + Leak,
        Usings
        + "sealed class Wide : IDisposable {\nShared<string> _last;\nbool _isDone;\n"
        + Repeat(Link, 0, methods / 2)
        + $"void Pass{methods / 2}(Shared<string> taken) => taken.Dispose();\n"
        + "public void Dispose() { _isDone = true; _last?.Dispose();\n"
        + Repeat("_own#?.Dispose();\n", 0, methods / 2)
        + "} }",
    ];

    private static IEnumerable<string> Classes(string template, int lines)
    {
        const int ClassesInFile = 10;
        var classes = lines / template.Count('\n');
        yield return Usings + Leak;
        for (var first = 0; first < classes; first += ClassesInFile)
        {
            yield return Usings + Repeat(template, first, ClassesInFile);
        }
    }

    private static string Repeat(string template, int first, int count)
    {
        var text = new StringBuilder();
        for (var i = first; i < first + count; i++)
        {
            text.Append(template
                .Replace("#", i.ToString(CultureInfo.InvariantCulture))
                .Replace("~", (i + 1).ToString(CultureInfo.InvariantCulture)));
        }

        return text.ToString();
    }
}
