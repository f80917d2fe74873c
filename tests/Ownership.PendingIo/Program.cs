using Ownership.PendingIo;

// Releases each kind of buffer under each kind of pending operation. A failed check, like the fault itself, ends the
// process with an unhandled exception; the last line printed names the case.
OnePoolThread.Start();
int count = 0;
foreach ((string name, Action<DoomedBuffer> run) in Cases.All.Where(one => args.Length == 0 || args.Contains(one.Name)))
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
