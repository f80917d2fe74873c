using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>Lists what an object refers to, from its raw fields: no getter, enumerator or Equals is called.</summary>
internal sealed class FieldReader
{
    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private const string CapturedThis = "<>4__this";

    // The trimmer removes only fields that no code uses, and those hold nothing. Native AOT hides used ones too.
    private const string TrimmingIsHarmless = "A trimmed field was never set, and Native AOT does not get here.";

    private readonly Dictionary<Type, (FieldInfo Field, string? Name)[]> _fields = [];
    private readonly Dictionary<Type, FieldInfo?> _nameFields = [];
    private readonly Dictionary<Type, bool> _canLead = [];
    private readonly Dictionary<Type, bool> _isInline = [];

    /// <summary>
    /// The text in a field or auto-property called Name, to tell values of one type apart in a picture.
    /// </summary>
    public string? NameOf(object value)
    {
        Type type = value.GetType();
        if (!_nameFields.TryGetValue(type, out FieldInfo? name))
        {
            _nameFields[type] = name = AllFields(type).Find(field =>
                field.FieldType == typeof(string) &&
                "name".Equals(SourceNames.OfField(field.Name)?.TrimStart('_'), StringComparison.OrdinalIgnoreCase));
        }

        return name is null ? null : (string?)Read(name, value);
    }

    /// <summary>
    /// The step is a field's name, an index in brackets, or null where it would mean nothing to the user.
    /// </summary>
    public IEnumerable<(string? Step, object Target)> ReferencesOf(object holder)
    {
        IEnumerable<(string? Step, object? Target)> all = holder switch
        {
            Array array => CanLeadToHandle(array.GetType().GetElementType()!)
                ? ElementsOf(array)
                : [],
            ValueType when FieldsOf(holder.GetType()) is [var element] && IsInlineArray(holder.GetType()) =>
                ElementsOf(InlineArrays.ElementsOf(holder, element.Field.FieldType)),
            Delegate callback =>
                callback.GetInvocationList().Select(one => ((string?)null, UnlessSubscriber(one.Target))),
            _ => FieldsOf(holder.GetType()).Select(field => (
                field.Name,
                field.Field.Name == CapturedThis
                    ? UnlessSubscriber(Read(field.Field, holder))
                    : Read(field.Field, holder))),
        };
        return all.Where(reference => reference.Target is not null && CanLeadToHandle(reference.Target.GetType()))!;
    }

    private static IEnumerable<(string? Step, object? Target)> ElementsOf(Array array) =>
        array.Cast<object?>().Select((item, index) => (item is null ? null : $"[{index}]", item));

    // Function pointers have no property of their own on .NET Standard, but no pointer has a base type.
    private static bool IsPointer(Type type) => type.BaseType is null && !type.IsInterface && type != typeof(object);

    // A disposable object that hands out a callback, as for an event, has an owner of its own who disposes it.
    private static object? UnlessSubscriber(object? target) =>
        target is (IDisposable or IAsyncDisposable) and not (IOwner or DisposeScope) ? null : target;

    private static object? Read(FieldInfo field, object holder)
    {
        try
        {
            return field.GetValue(holder);
        }
        catch (Exception failure) when (failure is TargetInvocationException or TypeInitializationException)
        {
            // Reflection first initializes the type, which the user's code may never have needed to.
            return null;
        }
    }

    // Threads, timers, reflection objects and service containers reach nearly everything, and own none of it.
    private static bool IsInfrastructure(Type type) =>
        type.Namespace is "System.Threading" or "System.Reflection" || typeof(MemberInfo).IsAssignableFrom(type) ||
        typeof(TaskScheduler).IsAssignableFrom(type) || typeof(SynchronizationContext).IsAssignableFrom(type) ||
        typeof(IServiceProvider).IsAssignableFrom(type) || typeof(ControlBlock).IsAssignableFrom(type) ||
        type == typeof(Ledger) || type == typeof(OwnershipReport);

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = TrimmingIsHarmless)]
    private static bool IsBorrowed(FieldInfo field, string? name) =>
        field.IsDefined(typeof(BorrowedAttribute), inherit: false) ||
        (name != field.Name && field.DeclaringType!.GetProperties(Declared)
            .Any(property => property.Name == name && property.IsDefined(typeof(BorrowedAttribute), inherit: false)));

    // The insides of a collection or scope would only clutter a path.
    private static bool IsHidden(FieldInfo field)
    {
        Type owner = field.DeclaringType!;
        bool isLibrary = owner.Assembly == typeof(FieldReader).Assembly ||
            $"{owner.Namespace}.".StartsWith("System.", StringComparison.Ordinal);
        return isLibrary && !(field.IsPublic && owner.IsPublic);
    }

    // A task owns its result, but not the code that awaits it.
    private static bool IsTaskPlumbing(Type owner) =>
        typeof(Task).IsAssignableFrom(owner) &&
            !(owner.IsGenericType && owner.GetGenericTypeDefinition() == typeof(Task<>));

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimmingIsHarmless)]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = TrimmingIsHarmless)]
    private static List<FieldInfo> AllFields(Type type)
    {
        List<FieldInfo> fields = [];
        for (Type? level = type; level is not null; level = level.BaseType)
        {
            fields.AddRange(level.GetFields(Declared));
        }

        return fields;
    }

    private bool IsInlineArray(Type type) =>
        _isInline.TryGetValue(type, out bool isInline) ? isInline : _isInline[type] = InlineArrays.IsOne(type);

    private bool CanLeadToHandle(Type type)
    {
        if (!_canLead.TryGetValue(type, out bool canLead))
        {
            _canLead[type] = canLead = !(type.IsPrimitive || IsPointer(type) || type == typeof(string)) &&
                !IsInfrastructure(type) && (!type.IsValueType || FieldsOf(type).Length > 0);
        }

        return canLead;
    }

    private (FieldInfo Field, string? Name)[] FieldsOf(Type type)
    {
        if (!_fields.TryGetValue(type, out var fields))
        {
            _fields[type] = fields =
            [
                .. from field in AllFields(type)
                   let name = SourceNames.OfField(field.Name)
                   where !IsTaskPlumbing(field.DeclaringType!) && CanLeadToHandle(field.FieldType) &&
                       !IsBorrowed(field, name)
                   select (field, IsHidden(field) ? null : name),
            ];
        }

        return fields;
    }
}
