using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Ownership.Diagnostics.Internal;

/// <summary>Finds the innermost frame of the user's code on the current stack.</summary>
internal static class PlaceFinder
{
    // Reading debug symbols costs far more than walking the stack, so it is done once for each call site.
    // Weak keys let an assembly unload.
    private static readonly ConditionalWeakTable<MethodBase, Dictionary<int, SourcePlace>> s_known = new();

    [MethodImpl(MethodImplOptions.NoInlining)]
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A frame without metadata is handled.")]
    public static SourcePlace FindCaller()
    {
        var trace = new StackTrace(fNeedFileInfo: false);
        for (int i = 0; i < trace.FrameCount; i++)
        {
            StackFrame frame = trace.GetFrame(i)!;
            if (FrameNames.Of(frame) is not { } name || !IsUsers(name.Assembly, name.Type))
            {
                continue;
            }

            if (frame.GetMethod() is not { } method)
            {
                return new SourcePlace(SourceNames.OfMethod(name.Type, name.Method), file: null, line: 0);
            }

            Dictionary<int, SourcePlace> sites = s_known.GetValue(method, static _ => []);
            lock (sites)
            {
                if (!sites.TryGetValue(frame.GetILOffset(), out SourcePlace? place))
                {
                    StackFrame? located = new StackTrace(fNeedFileInfo: true).GetFrame(i);
                    sites[frame.GetILOffset()] = place = new SourcePlace(
                        SourceNames.OfMethod(name.Type, name.Method),
                        located?.GetFileName(),
                        located?.GetFileLineNumber() ?? 0);
                }

                return place;
            }
        }

        return SourcePlace.Unknown;
    }

    // By assembly for this library, since a user's namespace may well begin with "Ownership".
    private static bool IsUsers(string assembly, string type) =>
        assembly != "Ownership" && !assembly.StartsWith("Ownership,", StringComparison.Ordinal) &&
        !type.StartsWith("System.", StringComparison.Ordinal);
}
