using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Ownership.Internal;
using Site = (string Method, string? File, int Line);

namespace Ownership.Diagnostics.Internal;

/// <summary>Finds the innermost frames of the user's code on the current stack.</summary>
internal static class PlaceFinder
{
    private const int MostCallers = 5;

    // Reading debug symbols costs far more than walking the stack, so it is done once for each call site. Weak keys
    // let the user's assembly unload. The values use no type of this assembly, or a host's method would pin it.
    private static readonly ConditionalWeakTable<MethodBase, ConcurrentDictionary<int, Site>> s_known = new();

    /// <summary>No interrupt fails it, since its caller may be halfway through taking or giving up a share.</summary>
    public static SourcePlace FindCaller()
    {
        // The runtime's reader of symbols takes locks and catches everything, so it would swallow a pending one.
        using (Interrupts.Postpone())
        {
            return Interrupts.Outlast(static _ => WalkStack(), state: false);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A frame without metadata is handled.")]
    private static SourcePlace WalkStack()
    {
        var trace = new StackTrace(fNeedFileInfo: false);
        StackTrace? withSymbols = null;
        SourcePlace? place = null;
        List<(int Index, FrameName Name)> frames = Choose(trace);
        frames.Reverse();
        foreach ((int index, FrameName name) in frames)
        {
            StackFrame frame = trace.GetFrame(index)!;
            ConcurrentDictionary<int, Site> sites =
                frame.GetMethod() is { } method ? s_known.GetValue(method, static _ => NewSites()) : NewSites();
            if (!sites.TryGetValue(frame.GetILOffset(), out Site site))
            {
                // Taken in this very method, so that both traces number their frames alike.
                StackFrame? located = (withSymbols ??= new StackTrace(fNeedFileInfo: true)).GetFrame(index);
                sites[frame.GetILOffset()] = site = (
                    SourceNames.OfMethod(name.Type, name.Method),
                    located?.GetFileName(),
                    located?.GetFileLineNumber() ?? 0);
            }

            place = new SourcePlace(site.Method, site.File, site.Line, caller: place);
        }

        return place ?? SourcePlace.Unknown;
    }

    private static ConcurrentDictionary<int, Site> NewSites() => new(concurrencyLevel: 1, capacity: 1);

    /// <summary>The user's frames, the innermost first. If there is none, that of the framework which called.</summary>
    private static List<(int Index, FrameName Name)> Choose(StackTrace trace)
    {
        List<(int Index, FrameName Name)> chosen = [];
        (int, FrameName)? framework = null;
        FrameName? callee = null;
        for (int i = 0; i < trace.FrameCount && chosen.Count <= MostCallers; i++)
        {
            if (FrameNames.Of(trace.GetFrame(i)!) is not { IsLibrary: false } name)
            {
                continue;
            }

            if (name.IsRuntime)
            {
                // Beyond this lies whoever ended the wait, which is no caller.
                if (callee is not null && name.ResumesAfterWait)
                {
                    break;
                }

                continue;
            }

            if (name.IsFramework)
            {
                framework ??= (i, name);
            }
            else if (callee is not { } inner || !name.Starts(inner))
            {
                chosen.Add((i, name));
            }

            callee = name;
        }

        return chosen.Count == 0 && framework is { } only ? [only] : chosen;
    }
}
