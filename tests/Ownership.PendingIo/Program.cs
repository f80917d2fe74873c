using Ownership.PendingIo;

// Releases buffers under pending operations. A failed check, like the fault itself, ends the process with an unhandled
// exception; the last line printed names the case. Arguments: [--warm] [beginnings of the names of cases].
if (args is ["--cat"])
{
    Console.OpenStandardInput().CopyTo(Console.OpenStandardOutput());
    return;
}

bool warms = args.Contains("--warm");
string[] names = [.. args.Except(["--warm"])];
int count = 0;

// Before the pool has started a second thread. On Windows, each blocked pipe needs one.
if (!OperatingSystem.IsWindows())
{
    OnePoolThread.Start();
}

// On Unix, these must come before anything loads the sockets.
Run(warms ? [NoEngineCases.LookAlike, NoEngineCases.HotWorkItem] : [NoEngineCases.LookAlike]);
Run(SharedCases.All);
if (OperatingSystem.IsWindows())
{
    Run([.. WindowsCases.All, NoEngineCases.LookAlike]);
}
else
{
    if (warms)
    {
        WarmUp.Run();
    }

    Run(UnixCases.All);
}

Check.That(count > 0, "No case has that name.");
Console.WriteLine($"All {count} cases passed.");

void Run(IEnumerable<Case> cases)
{
    foreach (Case one in cases.Where(one => names.Length == 0 || names.Any(one.Name.StartsWith)))
    {
        Console.Write($"{one.Name}: ");
        one.Run();
        Console.WriteLine();
        count++;
    }
}
