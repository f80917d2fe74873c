using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Ownership.Diagnostics.Internal;

/// <summary>Tells whether reflection can read the fields of any object, which under Native AOT it cannot.</summary>
internal static class FieldAccess
{
    /// <summary>
    /// Found by trying, on a type of this library and on one of the runtime. <c>IsDynamicCodeSupported</c> would
    /// not do: <c>PublishAot</c> turns it off for ordinary runs of the project too.
    /// </summary>
    public static bool IsAvailable { get; } = Reveals(new Sample(), Sample.Secret) &&
        Reveals(new KeyValuePair<Sample?, object>(null, Sample.Secret), Sample.Secret);

    // Takes an object, so that the AOT compiler does not see the type and keep its fields for the occasion.
    [MethodImpl(MethodImplOptions.NoInlining)]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "It asks whether the fields are there.")]
    private static bool Reveals(object holder, object secret)
    {
        try
        {
            return holder.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
                .Any(field => field.GetValue(holder) == secret);
        }
        catch (Exception failure) when (failure is NotSupportedException or MemberAccessException or TypeLoadException)
        {
            return false;
        }
    }

    private sealed class Sample
    {
        public static readonly object Secret = new();

        public object Held { get; } = Secret;
    }
}
