using System.CommandLine;
using System.Runtime.InteropServices;

namespace Samples.Common;

/// <summary>Runs a command. Exit codes: 0 done, 1 failed, 2 bad arguments, 130 interrupted.</summary>
internal static class CommandRunner
{
    public static async Task<int> RunAsync(
        this RootCommand command,
        string[] args,
        TextWriter output,
        TextWriter error,
        Func<ParseResult, CancellationToken, Task> action,
        CancellationToken cancellationToken)
    {
        // Ctrl+C is handled only once the action has returned its task, so the work starts on another thread.
        command.SetAction((parsed, token) => Task.Run(() => ToExitCodeAsync(() => action(parsed, token), error)));

        // A file's name may begin with '@'.
        ParseResult result = command.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (result.Errors.Count > 0)
        {
            error.WriteLine($"error: {result.Errors[0].Message} Try --help.");
            return 2;
        }

        var configuration = new InvocationConfiguration
        {
            Output = output,
            Error = error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(5),
        };

        // The parser's own handler comes a moment after the work has started, and adds the timeout.
        // The source is not disposed, since a handler may still be running when the command ends.
        var interrupted = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        return await result.InvokeAsync(configuration, interrupted.Token);

        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = true;
            _ = interrupted.CancelAsync();
        }
    }

    private static async Task<int> ToExitCodeAsync(Func<Task> action, TextWriter error)
    {
        try
        {
            await action();
            return 0;
        }
        catch (OperationCanceledException)
        {
            error.WriteLine("Interrupted.");
            return 130;
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or InvalidDataException or TimeoutException)
        {
            error.WriteLine($"error: {e.Message}");
            return 1;
        }
    }
}
