using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ownership.Analyzers.Symbols;

/// <summary>What a signature says about ownership. Overrides and implementations inherit their marks.</summary>
internal static class Signatures
{
    private static readonly Memo<IParameterSymbol, bool> Takers =
        new(parameter => Declarations(parameter).Any(IsMarkedTakesOwnership));

    private static readonly Memo<IParameterSymbol, bool> Handles =
        new(parameter => Declarations(parameter).All(declaration => declaration.OriginalDefinition.Type.IsHandle()));

    private static readonly Memo<IParameterSymbol, bool> Borrowers = new(parameter => Declarations(parameter)
        .Select(declaration => declaration.OriginalDefinition)
        .All(declaration => declaration.Type.IsHandle() || IsLentAsT(declaration)));

    private static readonly Memo<IMethodSymbol, bool> Lenders = new(method =>
        Declarations(method).Any(declaration => declaration.IsMarkedBorrowed() || declaration.HasBorrowedResult()));

    public static bool IsMarkedTakesOwnership(this IParameterSymbol parameter) =>
        Has(parameter.GetAttributes(), "TakesOwnershipAttribute");

    public static bool IsMarkedBorrowed(this ISymbol symbol) => Has(symbol.GetAttributes(), "BorrowedAttribute");

    public static bool IsMarkedAutoDispose(this ITypeSymbol type) => Has(type.GetAttributes(), "AutoDisposeAttribute");

    public static bool TakesOwnership(this IParameterSymbol parameter) => Takers.Of(parameter.OriginalDefinition);

    /// <summary>Whether the parameter is a handle that the callee only borrows.</summary>
    public static bool Borrows(this IParameterSymbol parameter) =>
        parameter.Type.IsHandle()
        && !parameter.TakesOwnership()
        && (parameter.IsMarkedBorrowed()
            || (Borrowers.Of(parameter.OriginalDefinition) && !IsStoredByTheCompiler(parameter)));

    /// <summary>Whether it is a <c>T</c> that is a tuple with handles in it, which are then borrowed too.</summary>
    public static bool BorrowsTuple(this IParameterSymbol parameter) =>
        parameter.Type.IsTupleType && parameter.Type.CarriesHandle() && Borrowers.Of(parameter.OriginalDefinition);

    /// <summary>False for a <c>T</c> that merely happens to be a handle.</summary>
    public static bool IsDeclaredAsHandle(this IParameterSymbol parameter) => Handles.Of(parameter.OriginalDefinition);

    /// <summary>
    /// Whether a <c>T</c> in the member's signature means what a handle would: its author can mark it.
    /// </summary>
    public static bool MeansHandleByT(this ISymbol member) =>
        member.ContainingType is { } type
        && (type.TypeKind == TypeKind.Delegate
            || (type.CanBeMarked() && !type.IsCollection()));

    /// <summary>
    /// Whether a result or an <c>out</c> parameter of this declared type is a new owner, if it is a handle.
    /// </summary>
    public static bool GivesAsT(this IMethodSymbol method, ITypeSymbol declared) =>
        method is { RefKind: RefKind.None, MethodKind: not (MethodKind.PropertyGet or MethodKind.AnonymousFunction) }
        && TypeParametersIn(declared).ToList() is { Count: > 0 } results
        && !method.ReturnsBorrowed()
        && Declarations(method).All(MeansHandleByT)
        && !method.OriginalDefinition.Parameters.Any(parameter => parameter.RefKind != RefKind.Out
            && TypeParametersIn(parameter.Type).Any(input => results.Any(input.Is)))
        && !(method.MethodKind == MethodKind.DelegateInvoke && method.Parameters.Any(parameter =>
            parameter.Type.Is(method.ReturnType) && !parameter.IsDeclaredAsHandle()));

    /// <summary>Whether a field or property holds a handle, also as a <c>T</c>.</summary>
    public static bool HoldsAHandle(this ISymbol member) =>
        member.TypeOf().IsHandle()
        && (member.OriginalDefinition
            is not (IPropertySymbol { Type: ITypeParameterSymbol } or IFieldSymbol { Type: ITypeParameterSymbol })
            || member.MeansHandleByT());

    /// <summary>Such a struct may be a message that lends, or only the way that a result is given.</summary>
    public static bool IsTOfAStruct(this ISymbol member) =>
        member.ContainingType.IsValueType && member.OriginalDefinition.TypeOf() is ITypeParameterSymbol;

    public static bool ReturnsBorrowed(this IMethodSymbol method) => Lenders.Of(method.OriginalDefinition);

    public static bool HasBorrowedResult(this IMethodSymbol method) =>
        Has(method.GetReturnTypeAttributes(), "BorrowedAttribute");

    public static bool ReturnsOwner(this IMethodSymbol method) =>
        method.ReturnType.CarriesHandle()
        && method.RefKind == RefKind.None
        && method.MethodKind is not (MethodKind.PropertyGet or MethodKind.AnonymousFunction)
        && Declarations(method).All(declaration => declaration.OriginalDefinition.ReturnType.CarriesHandle())
        && !method.ReturnsBorrowed();

    /// <summary>Whether a field or property is borrowed, also through its record parameter or backing field.</summary>
    public static bool IsBorrowedMember(this ISymbol member) =>
        member.IsMarkedBorrowed()
        || (member is IPropertySymbol property
            && (property.GetMethod?.ReturnsBorrowed() == true
                || property.BackingField()?.IsMarkedBorrowed() == true
                || property.RecordParameter()?.IsMarkedBorrowed() == true));

    public static IFieldSymbol? BackingField(this IPropertySymbol property) =>
        property.ContainingType.GetMembers($"<{property.Name}>k__BackingField").OfType<IFieldSymbol>()
            .FirstOrDefault(Sight.IsInSight);

    public static bool IsAutoProperty(this IPropertySymbol property) =>
        property.BackingField() is not null
        || ((property.SetMethod?.IsInSight() == true ? property.SetMethod : property.GetMethod) is { } accessor
            && (accessor.IsCompilerGenerated()
                || (!property.IsAbstract
                    && !property.IsInProject()
                    && accessor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
                        is AccessorDeclarationSyntax { Body: null, ExpressionBody: null } or ParameterSyntax)));

    public static IParameterSymbol? RecordParameter(this IPropertySymbol property) =>
        property.ContainingType.IsRecord
            ? property.ContainingType.PrimaryParameters().FirstOrDefault(parameter => parameter.Name == property.Name)
            : null;

    public static ImmutableArray<IParameterSymbol> PrimaryParameters(this INamedTypeSymbol type) =>
        type.InstanceConstructors.FirstOrDefault(IsPrimaryConstructor)?.Parameters
        ?? ImmutableArray<IParameterSymbol>.Empty;

    public static bool IsPrimaryConstructor(this ISymbol? symbol) =>
        symbol is IMethodSymbol { MethodKind: MethodKind.Constructor, IsImplicitlyDeclared: false } constructor
        && constructor.IsInProject()
        && constructor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is TypeDeclarationSyntax;

    public static bool NeverReturns(this IMethodSymbol method) =>
        method.ReturnsVoid
        && method.IsStatic
        && (method is { Name: "Exit" or "FailFast", ContainingType.Name: "Environment" }
            || method.GetAttributes().Any(a => a.AttributeClass?.Name == "DoesNotReturnAttribute"));

    /// <summary>The result of a <c>Try…</c> method with which this <c>out</c> parameter is filled.</summary>
    public static bool IsFilledWhen(this IParameterSymbol parameter) =>
        !parameter.GetAttributes().Any(attribute =>
            attribute is { AttributeClass.Name: "NotNullWhenAttribute", ConstructorArguments.Length: 1 }
            && attribute.ConstructorArguments[0].Value is false);

    /// <summary>Whether the parameter is that of a record's constructor, and has a property of its name.</summary>
    public static bool IsRecordMember(this IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType: var type }
        && (type.IsARecord() || type.IsAnonymousType)
        && type.GetMembers(parameter.Name).Any(member => member is IPropertySymbol);

    // A handle that goes in as the same T that comes out may be on its way through.
    private static bool IsLentAsT(IParameterSymbol parameter) =>
        parameter is { Type: ITypeParameterSymbol type, RefKind: RefKind.None or RefKind.In }
        && parameter.ContainingSymbol is IMethodSymbol method
        && method.MeansHandleByT()
        && !method.Parameters.Where(other => other.RefKind is RefKind.Out or RefKind.Ref).Select(other => other.Type)
            .Append(method.MethodKind == MethodKind.Constructor ? method.ContainingType : method.ReturnType)
            .SelectMany(TypeParametersIn)
            .Any(type.Is);

    private static IEnumerable<ITypeSymbol> TypeParametersIn(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol => [type],
        IArrayTypeSymbol array => TypeParametersIn(array.ElementType),
        INamedTypeSymbol named => named.TypeArguments.SelectMany(TypeParametersIn),
        _ => [],
    };

    // What a setter, a positional record or a union is given ends up in a property, with no place for a mark.
    private static bool IsStoredByTheCompiler(IParameterSymbol parameter) => parameter.ContainingSymbol switch
    {
        IMethodSymbol { MethodKind: MethodKind.PropertySet } setter =>
            parameter.Ordinal == setter.Parameters.Length - 1,
        IMethodSymbol { MethodKind: MethodKind.Constructor } when Layout.CasesOf(parameter.ContainingType).Any() =>
            true,
        _ => parameter.IsRecordMember(),
    };

    private static IEnumerable<IParameterSymbol> Declarations(IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol method && parameter.Ordinal >= 0
            ? Declarations(method)
                .Where(declaration => parameter.Ordinal < declaration.Parameters.Length)
                .Select(declaration => declaration.Parameters[parameter.Ordinal])
            : [parameter];

    private static IEnumerable<IMethodSymbol> Declarations(IMethodSymbol method)
    {
        for (var current = method; current is not null; current = current.OverriddenMethod)
        {
            yield return current;

            // Matching interface members is slow, and those of the framework have no marks.
            if (current.IsStatic
                || current.MethodKind is not (MethodKind.Ordinary or MethodKind.ExplicitInterfaceImplementation)
                || current.IsFromLibrary()
                || current.IsUnderSystem())
            {
                continue;
            }

            foreach (var implemented in current.ExplicitInterfaceImplementations.Concat(ImplicitlyImplemented(current)))
            {
                yield return implemented;
            }
        }
    }

    private static IEnumerable<IMethodSymbol> ImplicitlyImplemented(IMethodSymbol method) =>
        method.ContainingType.AllInterfaces
            .SelectMany(contract => contract.GetMembers(method.Name))
            .OfType<IMethodSymbol>()
            .Where(member =>
                method.ConstructedFrom.Is(method.ContainingType.FindImplementationForInterfaceMember(member)));

    private static bool Has(ImmutableArray<AttributeData> attributes, string name)
    {
        foreach (var attribute in attributes)
        {
            if (attribute.AttributeClass is { } type && type.Name == name && type.IsIn("Ownership"))
            {
                return true;
            }
        }

        return false;
    }
}
