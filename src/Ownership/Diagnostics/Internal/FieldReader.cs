using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>Lists what an object refers to, from its raw fields: no getter, enumerator or Equals is called.</summary>
internal sealed class FieldReader
{
    public const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private const string CapturedThis = "<>4__this";

    // The trimmer removes only fields that no code uses, and those hold nothing. Native AOT hides used ones too.
    private const string TrimmingIsHarmless = "A trimmed field was never set, and Native AOT does not get here.";

    private readonly Dictionary<Type, (FieldInfo Field, string? Name)[]> _fields = [];
    private readonly Dictionary<Type, FieldInfo?> _nameFields = [];
    private readonly Dictionary<Type, bool> _canLead = [];
    private readonly Dictionary<Type, bool> _isInline = [];

    public static bool IsLibraryOrRuntime(Type type) =>
        type.Assembly == typeof(FieldReader).Assembly ||
        $"{type.Namespace}.".StartsWith("System.", StringComparison.Ordinal);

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

    /// <summary>The handle by which a derived value keeps its parent. The release holds it, not the value.</summary>
    public IOwner? ParentOf(IOwner root, object value)
    {
        object? release = root is ControlBlock block ? block.CustomRelease : (root as IHandle)?.CustomRelease;
        return release is DerivedRelease
            ? ReferencesOf(release).Select(held => held.Target).OfType<IOwner>().FirstOrDefault(held => held != value)
            : null;
    }

    /// <summary>
    /// The step is a field's name, an index in brackets, or null where it would mean nothing to the user.
    /// </summary>
    public IEnumerable<(string? Step, object Target)> ReferencesOf(object holder)
    {
        IEnumerable<(string? Step, object? Target)> all = holder switch
        {
            Array array => CanLeadToHandle(array.GetType().GetElementType()!) ? ElementsOf(array) : [],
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

    private static object? UnlessSubscriber(object? target) => OwnsNothing.IsSubscriber(target) ? null : target;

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

    // A program runs happily without the assembly of a field's type or attribute, until reflection asks for it.
    private static bool FalseIfMissing(Func<bool> ask)
    {
        try
        {
            return ask();
        }
        catch (Exception failure) when (failure is IOException or TypeLoadException)
        {
            return false;
        }
    }

    // The insides of a collection or scope would only clutter a path.
    private static bool IsHidden(FieldInfo field) =>
        IsLibraryOrRuntime(field.DeclaringType!) && !(field.IsPublic && field.DeclaringType!.IsPublic);

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimmingIsHarmless)]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = TrimmingIsHarmless)]
    private static List<FieldInfo> AllFields(Type type)
    {
        List<FieldInfo> fields = [];
        for (Type? level = type; level is not null; level = level.BaseType)
        {
            fields.AddRange(level.GetFields(Declared).Where(field => FalseIfMissing(() => field.FieldType != null)));
        }

        return fields;
    }

    private bool IsInlineArray(Type type) => _isInline.TryGetValue(type, out bool isInline)
        ? isInline
        : _isInline[type] = FalseIfMissing(() => InlineArrays.IsOne(type));

    private bool CanLeadToHandle(Type type)
    {
        if (!_canLead.TryGetValue(type, out bool canLead))
        {
            _canLead[type] = canLead =
                !(FieldAccess.IsOnlyPointers(type) || type.IsPrimitive || type == typeof(string)) &&
                !OwnsNothing.IsInfrastructure(type) && (!type.IsValueType || FieldsOf(type).Length > 0);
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
                   where !OwnsNothing.IsTaskPlumbing(field) && CanLeadToHandle(field.FieldType) &&
                       !FalseIfMissing(() => OwnsNothing.IsBorrowed(field, name))
                   select (field, IsHidden(field) ? null : name),
            ];
        }

        return fields;
    }
}
