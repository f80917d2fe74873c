using Ownership;

namespace Walkthroughs;

/// <summary>Real files that are closed and deleted on release, also when a constructor throws.</summary>
internal static class Files
{
    public static void Run(TextWriter output)
    {
        using var folder = Unique.Create(Directory.CreateTempSubdirectory(), made => made.Delete(recursive: true));
        WriteAndRelease(folder.Value, output);
        FailHalfway(folder.Value, output);
        Succeed(folder.Value, output);
    }

    // The action replaces the stream's own Dispose, so it has to close the stream too.
    private static Unique<FileStream> CreateScratch(DirectoryInfo folder, string name, TextWriter output) =>
        Unique.Create(new FileStream(Path.Combine(folder.FullName, name), FileMode.CreateNew), stream =>
        {
            stream.Dispose();
            File.Delete(stream.Name);
            output.WriteLine($"  closed and deleted {name}");
        });

    private static void WriteAndRelease(DirectoryInfo folder, TextWriter output)
    {
        using (var notes = CreateScratch(folder, "notes.txt", output))
        {
            notes.Value.Write("Beware of gifts."u8);
            output.WriteLine($"Wrote {notes.Value.Length} bytes. Files on disk: {folder.GetFiles().Length}");
        }

        output.WriteLine($"Files on disk: {folder.GetFiles().Length}");
    }

    private static void FailHalfway(DirectoryInfo folder, TextWriter output)
    {
        output.WriteLine("A constructor makes two files, and fails on the third:");
        try
        {
            using var archive = new Archive(folder, ["index", "data", "no-such-folder/log"], output);
        }
        catch (DirectoryNotFoundException)
        {
            output.WriteLine($"It threw. Files on disk: {folder.GetFiles().Length}");
        }
    }

    private static void Succeed(DirectoryInfo folder, TextWriter output)
    {
        using var archive = new Archive(folder, ["index", "data", "log"], output);
        output.WriteLine($"A constructor that ends keeps them all. Files on disk: {folder.GetFiles().Length}");
    }

    private sealed class Archive : IDisposable
    {
        private readonly DisposeScope _files;

        public Archive(DirectoryInfo folder, string[] names, TextWriter output)
        {
            using var scope = new DisposeScope();
            foreach (string name in names)
            {
                scope.Add(CreateScratch(folder, name, output));
            }

            _files = scope.Move();
        }

        public void Dispose() => _files.Dispose();
    }
}
