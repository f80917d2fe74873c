using System.Reflection;

namespace Docs.Tests;

/// <summary>The files of the checkout that these tests were built from, by paths relative to its root.</summary>
internal static class Repository
{
    private static readonly string[] s_outputFolders =
        ["bin", "obj", "artifacts", "TestResults", "BenchmarkDotNet.Artifacts", "StrykerOutput"];

    private static readonly string s_root = typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(metadata => metadata.Key == "RepositoryRoot").Value!;

    public static string Read(string path) => File.ReadAllText(Path.Combine(s_root, path)).ReplaceLineEndings("\n");

    public static void Write(string path, string text) => File.WriteAllText(Path.Combine(s_root, path), text);

    public static IEnumerable<string> Find(string pattern) =>
        Find(new DirectoryInfo(s_root), pattern)
            .Select(file => Path.GetRelativePath(s_root, file.FullName).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);

    private static IEnumerable<FileInfo> Find(DirectoryInfo folder, string pattern) =>
        folder.EnumerateDirectories()
            .Where(child => !s_outputFolders.Contains(child.Name) && (child.Name[0] != '.' || child.Name == ".github"))
            .SelectMany(child => Find(child, pattern))
            .Concat(folder.EnumerateFiles(pattern));
}
