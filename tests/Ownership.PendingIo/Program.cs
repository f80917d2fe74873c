using Ownership.PendingIo;

// Releases each kind of buffer under each kind of pending operation. A failed check, like the fault itself, ends the
// process with an unhandled exception; the last line printed names the case. Arguments: [--warm] [names of cases].
OnePoolThread.Start();
if (args.Contains("--warm"))
{
    WarmUp.Run();
}

string[] names = [.. args.Except(["--warm"])];
int count = 0;
foreach (var (name, run) in Cases.All.Where(one => names.Length == 0 || names.Contains(one.Name)))
{
    foreach (BufferKind kind in Enum.GetValues<BufferKind>())
    {
        Console.Write($"{name}, {kind}: ");
        var buffer = new DoomedBuffer(kind);
        run(buffer);
        buffer.CheckAfterwards();
        Console.WriteLine();
        count++;
    }
}

Check.That(count > 0, "No case has that name.");
Console.WriteLine($"All {count} cases passed.");
