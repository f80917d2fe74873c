using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Ownership.Benchmarks;

/// <summary>Builds baseline.cpp as a library and calls it, so that one harness times both languages.</summary>
public static class Cpp
{
    public const string Category = "C++";

    // Each benchmark runs in a child process, which inherits this.
    private const string PathVariable = "OWNERSHIP_CPP_BASELINE";

    private static readonly Lazy<nint> s_library = new(() =>
    {
        nint library = NativeLibrary.Load(Environment.GetEnvironmentVariable(PathVariable)!);
        Marshal.GetDelegateForFunctionPointer<SetUp>(NativeLibrary.GetExport(library, "set_up"))();
        return library;
    });

    private delegate int Loop(int times);

    private delegate void SetUp();

    /// <summary>Loads on the first call, since the benchmark classes are also made where there is no library.</summary>
    public static Func<int, int> Function(string name)
    {
        var loop = new Lazy<Loop>(
            () => Marshal.GetDelegateForFunctionPointer<Loop>(NativeLibrary.GetExport(s_library.Value, name)));
        return times => loop.Value(times);
    }

    /// <summary>The compiler's version, or null after saying why the C++ rows are skipped.</summary>
    internal static string? TryBuild()
    {
        string source = Path.Combine(AppContext.BaseDirectory, "baseline.cpp");
        string library = Path.ChangeExtension(source, ".native");
        try
        {
            if (RunCompiler("-O2", "-std=c++20", "-shared", "-fPIC", "-pthread", source, "-o", library) is null)
            {
                Console.WriteLine("Skipping the C++ rows: g++ could not build them. It must be version 12 or later.");
                return null;
            }
        }
        catch (Win32Exception)
        {
            Console.WriteLine("Skipping the C++ rows: g++ is not installed.");
            return null;
        }

        Environment.SetEnvironmentVariable(PathVariable, library);
        return $"g++ {RunCompiler("-dumpfullversion")} -O2";
    }

    private static string? RunCompiler(params string[] arguments)
    {
        using Process compiler =
            Process.Start(new ProcessStartInfo("g++", arguments) { RedirectStandardOutput = true })!;
        string output = compiler.StandardOutput.ReadToEnd();
        compiler.WaitForExit();
        return compiler.ExitCode == 0 ? output.Trim() : null;
    }
}
