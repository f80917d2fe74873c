namespace Samples.Tests.Snippets;

/// <summary>Gives each test a folder of its own.</summary>
public abstract class OnDisk : Audited
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory().FullName;

    public override void Dispose()
    {
        GC.SuppressFinalize(this);
        Directory.Delete(Folder, recursive: true);
        base.Dispose();
    }

    protected static void AssertClosed(string path) =>
        Assert.Null(Record.Exception(() => File.OpenHandle(path, share: FileShare.None).Dispose()));
}
