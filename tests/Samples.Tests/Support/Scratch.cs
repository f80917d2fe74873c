namespace Samples.Tests.Support;

/// <summary>A directory for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("programs-tests-").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, ReadOnlySpan<byte> contents)
    {
        File.WriteAllBytes(PathOf(name), contents);
        return PathOf(name);
    }

    /// <summary>On Linux, whether a file in here, even a deleted one, is open or mapped. Elsewhere null.</summary>
    public bool? IsAnyFileInUse() => OperatingSystem.IsLinux()
        ? File.ReadLines("/proc/self/maps").Concat(Directory.GetFileSystemEntries("/proc/self/fd").Select(TargetOf))
            .Any(line => line.Contains(Path.GetFileName(Root), StringComparison.Ordinal))
        : null;

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private static string TargetOf(string link) => new FileInfo(link).LinkTarget ?? "";
}
