using System.Reflection;

namespace Ownership.PackageTests;

/// <summary>The checkout that these tests were built from, which they only read.</summary>
internal static class Checkout
{
    public static string Root { get; } = Metadata("RepositoryRoot");

    public static string GlobalPackages { get; } = Metadata("GlobalPackages");

    public static string ConsumerSource(string name) =>
        File.ReadAllText(Path.Combine(Root, "tests", "Ownership.PackageTests", "Consumers", $"{name}.cs"));

    /// <summary>Copies all that packing needs: the files at the top, and <c>src</c> without its build output.</summary>
    public static void CopySourceTo(string target)
    {
        CopyFiles(new DirectoryInfo(Root), target);
        CopyTree(new DirectoryInfo(Path.Combine(Root, "src")), Path.Combine(target, "src"));
    }

    private static void CopyTree(DirectoryInfo source, string target)
    {
        CopyFiles(source, target);
        foreach (DirectoryInfo child in source.GetDirectories().Where(child => child.Name is not ("bin" or "obj")))
        {
            CopyTree(child, Path.Combine(target, child.Name));
        }
    }

    // In a git worktree, .git is a file.
    private static void CopyFiles(DirectoryInfo source, string target)
    {
        Directory.CreateDirectory(target);
        foreach (FileInfo file in source.EnumerateFiles().Where(file => file.Name != ".git"))
        {
            file.CopyTo(Path.Combine(target, file.Name));
        }
    }

    private static string Metadata(string key) =>
        typeof(Checkout).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(each => each.Key == key).Value;
}
