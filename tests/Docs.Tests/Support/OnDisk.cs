namespace Docs.Tests;

/// <summary>Gives each test a folder of its own.</summary>
public abstract class OnDisk : Audited
{
    /// <summary>Only turns a hang into a failure.</summary>
    protected static TimeSpan Patience { get; } = TimeSpan.FromMinutes(2);

    protected string Folder { get; } = Directory.CreateTempSubdirectory().FullName;

    public override void Dispose()
    {
        GC.SuppressFinalize(this);
        Directory.Delete(Folder, recursive: true);
        base.Dispose();
    }

    protected string Write(string name, ReadOnlySpan<byte> contents)
    {
        string path = Path.Combine(Folder, name);
        File.WriteAllBytes(path, contents);
        return path;
    }

    protected static void AssertClosed(string path) =>
        Assert.Null(Record.Exception(() => File.OpenHandle(path, share: FileShare.None).Dispose()));
}
