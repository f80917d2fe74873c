namespace Ownership.Diagnostics.Internal;

/// <summary>The full names of a stack frame, and whose code they show it to be.</summary>
internal readonly struct FrameName(string assembly, string type, string method)
{
    // Beginnings of assembly names. Namespaces would not do: users put extension methods in those of Microsoft.
    private static readonly string[] s_frameworks =
    [
        "Ownership.Hosting,", "Microsoft.AspNetCore", "Microsoft.Extensions.", "Microsoft.Testing.",
        "Microsoft.TestPlatform.", "Microsoft.VisualStudio.TestPlatform.", "MSTest.", "MSTestAdapter.", "nunit.",
        "NUnit3.", "xunit.",
    ];

    public string Type => type;

    public string Method => method;

    /// <summary>By assembly, since a user's namespace may well begin with "Ownership".</summary>
    public bool IsLibrary => assembly == "Ownership" || Begins(assembly, "Ownership,");

    public bool IsRuntime => Begins(type, "System.");

    /// <summary>A host, container or test runner, whose many frames would crowd out the user's.</summary>
    public bool IsFramework
    {
        get
        {
            foreach (string framework in s_frameworks)
            {
                if (Begins(assembly, framework))
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>Of a frame of the runtime. Several are named, since the JIT inlines some and runtimes differ.</summary>
    public bool ResumesAfterWait =>
        method is "RunContinuations" or "FinishContinuations" ||
        type.Contains("StateMachineBox") || type.Contains("MoveNextRunner") || type.Contains("TaskContinuation") ||
        type.Contains("RuntimeAsyncTask");

    /// <summary>Whether this is a stub that starts the other: one async method in several frames.</summary>
    public bool Starts(FrameName callee) =>
        method == "<Main>" || (callee.Method == "MoveNext" && callee.Type.Contains($"+<{method.Replace('.', '-')}>d"));

    private static bool Begins(string text, string start) => text.StartsWith(start, StringComparison.Ordinal);
}
