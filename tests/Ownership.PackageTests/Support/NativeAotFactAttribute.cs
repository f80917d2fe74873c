namespace Ownership.PackageTests;

/// <summary>A test that is skipped on a machine with no C linker, except in CI, where it must run.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NativeAotFactAttribute : FactAttribute
{
    public NativeAotFactAttribute()
    {
        bool isCI = "true".Equals(Environment.GetEnvironmentVariable("CI"), StringComparison.OrdinalIgnoreCase);
        if (!isCI && !HasLinker())
        {
            Skip = "Native AOT needs a C linker: clang or gcc on the PATH, or Visual Studio's C++ tools on Windows.";
        }
    }

    private static bool HasLinker() =>
        OperatingSystem.IsWindows() ? HasVisualCpp() : IsOnPath("clang") || IsOnPath("gcc");

    private static bool IsOnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));

    // Each installation is a folder of the form Microsoft Visual Studio/<version>/<edition>.
    private static bool HasVisualCpp() =>
        new[] { Environment.SpecialFolder.ProgramFiles, Environment.SpecialFolder.ProgramFilesX86 }
            .Select(programs => Path.Combine(Environment.GetFolderPath(programs), "Microsoft Visual Studio"))
            .Where(Directory.Exists)
            .SelectMany(Directory.EnumerateDirectories)
            .SelectMany(Directory.EnumerateDirectories)
            .Any(edition => Directory.Exists(Path.Combine(edition, "VC", "Tools", "MSVC")));
}
