using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Ownership.Buffers.Internal;

/// <summary>
/// Recognises the runtime's socket engine on Unix, which also drives pipes. It does not pin the buffer of a pending
/// operation, but asks for its span again at each attempt, on a pool thread and with no catch.
/// </summary>
/// <remarks>
/// It is a last defence, and can be wrong. A hot work item that the JIT inlined into the pool's loop has the very stack
/// of the hot engine, so no further name would tell them apart.
/// </remarks>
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
    public static bool IsCalling() => IsLoaded() && IsOnTheStack();

    // False on Windows, in the browser and on Mono, whose sockets are built otherwise, and until a socket is used.
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "IsCalling keeps the type.")]
    private static bool IsLoaded() => AppDomain.CurrentDomain.GetAssemblies()
        .Any(loaded => Starts(loaded.FullName ?? "", Assembly + ",") && loaded.GetType(Context) is not null);

    private static bool IsOnTheStack()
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
    // if it has a plain catch, so a throw straight into such a loop would mostly end the process whoever had asked.
    private static bool IsDispatcher(string method) =>
        Starts(method, "System.Net.Sockets.SocketAsyncEngine") ||
        Starts(method, "System.Threading.ThreadPoolWorkQueue") || Starts(method, "System.Threading.PortableThreadPool");

    private static bool Starts(string name, string prefix) => name.StartsWith(prefix, StringComparison.Ordinal);

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A frame without metadata is handled.")]
    private static string NameOf(StackFrame? frame) =>
        frame?.GetMethod() is { } method ? $"{method.DeclaringType}.{method.Name}" : $"{frame}";
}
