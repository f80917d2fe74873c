using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Ownership.Diagnostics.Internal;

/// <summary>What reflection can read on each runtime.</summary>
internal static class FieldAccess
{
    /// <summary>
    /// Whether any object's fields can be read, which under Native AOT they cannot. Found by trying, on a type of this
    /// library and one of the runtime: <c>PublishAot</c> turns <c>IsDynamicCodeSupported</c> off in ordinary runs too.
    /// </summary>
    public static bool IsAvailable { get; } = Reveals(new Sample(), Sample.Secret) &&
        Reveals(new KeyValuePair<Sample?, object>(null, Sample.Secret), Sample.Secret);

    /// <summary>A pointer or function pointer, or an array of them.</summary>
    public static bool IsOnlyPointers(Type type)
    {
        while (type.IsArray)
        {
            type = type.GetElementType()!;
        }

        // .NET Standard cannot ask for a function pointer, but it has no base type. Mono has a stand-in for it,
        // which overflows the stack when asked for one.
        return type.IsPointer || type.Name == "MonoFNPtrFakeClass" ||
            (type.BaseType is null && !type.IsInterface && type != typeof(object));
    }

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
