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
    public static bool IsCalling() => new StackTrace(fNeedFileInfo: false).GetFrames()?.Any(IsAttempt) ?? false;

    // An attempt may be inlined into either of its two callers. All three have returned before a completion runs the
    // user's code, so below one of them there is none.
    private static bool IsAttempt(StackFrame? frame) =>
        frame is not null && NameOf(frame) is var name && name.StartsWith(Context, StringComparison.Ordinal) &&
        (name.Contains("TryComplete") || name.Contains("ProcessQueuedOperation"));

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A frame without metadata is handled.")]
    private static string NameOf(StackFrame frame) =>
        frame.GetMethod() is { } method ? $"{method.DeclaringType?.FullName}.{method.Name}" : frame.ToString();
}
