using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Ownership.Diagnostics.Internal;

/// <summary>Reads the names of a stack frame, by the best means of each target framework.</summary>
internal static class FrameNames
{
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A frame without metadata is handled.")]
    public static FrameName? Of(StackFrame frame)
    {
        if (frame.GetMethod() is { DeclaringType: { } type } method)
        {
            return new(type.Assembly.FullName ?? "", type.FullName ?? type.Name, method.Name);
        }

#if NET10_0_OR_GREATER
        // Native AOT keeps the names of frames even where it drops their reflection metadata.
        if (DiagnosticMethodInfo.Create(frame) is { DeclaringTypeName: { } typeName } info)
        {
            return new(info.DeclaringAssemblyName ?? "", typeName, info.Name);
        }
#endif
        return null;
    }
}
