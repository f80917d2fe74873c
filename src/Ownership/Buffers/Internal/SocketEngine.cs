using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Ownership.Buffers.Internal;

/// <summary>
/// Recognises the runtime's socket engine on Unix, which also drives pipes. It does not pin the buffer of a pending
/// operation, but asks for its span again at each attempt, on a pool thread and with no catch.
/// </summary>
internal static class SocketEngine
{
    private const string Assembly = "System.Net.Sockets";
    private const string Context = "System.Net.Sockets.SocketAsyncContext";
    private const string Attempt = "DoTryComplete";
    private const string OnlyOnUnix = "Where there is no such engine, there is nothing to keep.";

    /// <summary>Walks the stack, so it is only for a path that would otherwise throw.</summary>
    // Native AOT without stack trace data names only the methods that reflection can see.
    [DynamicDependency(Attempt, Context + ".BufferMemoryReceiveOperation", Assembly)]
    [DynamicDependency(Attempt, Context + ".BufferMemorySendOperation", Assembly)]
    [DynamicDependency(Attempt, Context + ".ReceiveMessageFromOperation", Assembly)]
    [DynamicDependency(Attempt, Context + ".ConnectOperation", Assembly)]
    [UnconditionalSuppressMessage("Trimming", "IL2035", Justification = OnlyOnUnix)]
    [UnconditionalSuppressMessage("Trimming", "IL2036", Justification = OnlyOnUnix)]
    [UnconditionalSuppressMessage("Trimming", "IL2037", Justification = OnlyOnUnix)]
    public static bool IsCalling()
    {
        string[] callers = [.. (new StackTrace(fNeedFileInfo: false).GetFrames() ?? []).Select(NameOf)];
        return callers.Any(IsAttempt) || callers.SkipWhile(IsOnTheWayToASpan).Take(1).Any(IsDispatcher);
    }

    // An attempt has returned before its completion runs, so it never calls the user's code.
    private static bool IsAttempt(string method) => Starts(method, Context) && method.Contains("TryComplete");

    private static bool IsOnTheWayToASpan(string method) =>
        Starts(method, Context) || Starts(method, "Ownership.Buffers.Internal.") ||
        method.EndsWith(".get_Span", StringComparison.Ordinal) || method.EndsWith(".GetSpan", StringComparison.Ordinal);

    // The JIT inlines a hot attempt into the loop that runs it, and its frame is gone. The user's code keeps a frame
    // if it has a catch, so a throw straight into such a loop would end the process whoever had asked.
    private static bool IsDispatcher(string method) =>
        Starts(method, "System.Net.Sockets.SocketAsyncEngine") ||
        Starts(method, "System.Threading.ThreadPoolWorkQueue") || Starts(method, "System.Threading.PortableThreadPool");

    private static bool Starts(string method, string prefix) => method.StartsWith(prefix, StringComparison.Ordinal);

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A frame without metadata is handled.")]
    private static string NameOf(StackFrame? frame) =>
        frame?.GetMethod() is { } method ? $"{method.DeclaringType}.{method.Name}" : $"{frame}";
}
