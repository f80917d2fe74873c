using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Ownership.Caching.Internal;
using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>The references that the cycle search does not follow, because they own nothing.</summary>
internal static class OwnsNothing
{
    /// <summary>Threads, timers, reflection objects and service containers reach nearly everything.</summary>
    public static bool IsInfrastructure(Type type) =>
        type.Namespace is "System.Threading" or "System.Reflection" || typeof(MemberInfo).IsAssignableFrom(type) ||
        typeof(TaskScheduler).IsAssignableFrom(type) || typeof(SynchronizationContext).IsAssignableFrom(type) ||
        typeof(IServiceProvider).IsAssignableFrom(type) || IsChannelOperation(type) || IsBookkeeping(type);

    /// <summary>A disposable object that hands out a callback, as for an event, has an owner of its own.</summary>
    public static bool IsSubscriber(object? target) =>
        target is (IDisposable or IAsyncDisposable) and not (IOwner or DisposeScope);

    /// <summary>A task owns its result, but not the code that awaits it.</summary>
    public static bool IsTaskPlumbing(FieldInfo field) =>
        typeof(Task).IsAssignableFrom(field.DeclaringType) && DefinitionOf(field.DeclaringType!) != typeof(Task<>);

    /// <summary>The name is that of the property, if the compiler made the field for one.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A trimmed property has no field either.")]
    public static bool IsBorrowed(FieldInfo field, string? name) =>
        field.IsDefined(typeof(BorrowedAttribute), inherit: false) ||
        (name != field.Name && field.DeclaringType!.GetProperties(FieldReader.Declared)
            .Any(property => property.Name == name && property.IsDefined(typeof(BorrowedAttribute), inherit: false)));

    // A channel reuses these for waiting readers and writers, and they remember an item that has long gone.
    private static bool IsChannelOperation(Type type) =>
        type.Namespace == "System.Threading.Channels" && type.Name.Contains("AsyncOperation");

    private static bool IsBookkeeping(Type type) =>
        typeof(ControlBlock).IsAssignableFrom(type) || type == typeof(Ledger) || type == typeof(OwnershipReport) ||
        DefinitionOf(type) == typeof(CacheTable<,>);

    private static Type DefinitionOf(Type type) => type.IsGenericType ? type.GetGenericTypeDefinition() : type;
}
