using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;
using Ownership;

// Four threads read one file handle at once, then give it up one at a time, in another order than they began.
string path = args[0];
SafeFileHandle raw = File.OpenHandle(path, share: FileShare.None);
Weak<SafeFileHandle> watcher;
List<Reader> readers = [];
using (var file = Shared.Create(raw))
{
    watcher = file.ToWeak();
    for (int i = 0; i < 4; i++)
    {
        readers.Add(new Reader(file.Clone()));
    }
}

Report("opener is done");
readers.ForEach(reader => reader.MayRead.SetResult());
foreach (int i in new[] { 2, 0, 3, 1 })
{
    Report($"reader {i} read {readers[i].Finish()}");
}

void Report(string step) =>
    Console.WriteLine($"{step}: {watcher.UseCount} owners, {(raw.IsClosed ? "closed" : "open")}, {AskTheSystem()}");

string AskTheSystem()
{
    try
    {
        File.OpenHandle(path, share: FileShare.None).Dispose();
        return "free";
    }
    catch (IOException)
    {
        return "locked";
    }
}

internal sealed class Reader
{
    private readonly TaskCompletionSource _mayFinish = new();
    private readonly Thread _thread;
    private string _hash = "";

    public Reader([TakesOwnership] Shared<SafeFileHandle> file)
    {
        _thread = new Thread(() =>
        {
            using (file)
            {
                MayRead.Task.Wait();
                _hash = Hash(file.Value);
                _mayFinish.Task.Wait();
            }
        });
        _thread.Start();
    }

    public TaskCompletionSource MayRead { get; } = new();

    public string Finish()
    {
        _mayFinish.SetResult();
        _thread.Join();
        return _hash;
    }

    private static string Hash(SafeFileHandle file)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[4096];
        long offset = 0;
        while (RandomAccess.Read(file, buffer, offset) is > 0 and int count)
        {
            hash.AppendData(buffer, 0, count);
            offset += count;
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }
}
