namespace Samples.Common;

internal static class Files
{
    /// <summary>A new directory, which is deleted with all that is in it at the release.</summary>
    public static Unique<DirectoryInfo> CreateScratch(string prefix) =>
        Unique.Create(Directory.CreateTempSubdirectory(prefix), directory => directory.Delete(recursive: true));

    /// <summary>Opens a file that the user named, with errors that say what is wrong with it.</summary>
    public static FileStream OpenToRead(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        }
        catch (IOException e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new FileNotFoundException($"Cannot read '{path}': there is no such file.", path, e);
        }
        catch (UnauthorizedAccessException e)
        {
            string reason = Directory.Exists(path) ? "it is a directory" : "permission denied";
            throw new IOException($"Cannot read '{path}': {reason}.", e);
        }
    }
}
