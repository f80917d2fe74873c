using System.Runtime.CompilerServices;

namespace Ownership.Hosting.Internal;

/// <summary>
/// The disposable objects that have ever been a version in one container, of any type. A factory that returned one of
/// them again would have it released twice, or served after its release. None is kept reachable.
/// </summary>
internal sealed class AdoptedValues
{
    private readonly ConditionalWeakTable<object, object?> _values = [];

    public static bool NeedsRelease(object value) => value is IDisposable or IAsyncDisposable;

    public bool TryAdd(object value) => !NeedsRelease(value) || _values.TryAdd(value, null);
}
