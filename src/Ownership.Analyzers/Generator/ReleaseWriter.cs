using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Members;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Generator;

/// <summary>Writes the method that calls <c>OnDisposing</c> and then adds each owned handle to a scope.</summary>
internal static class ReleaseWriter
{
    private const string DispatchInfo = "global::System.Runtime.ExceptionServices.ExceptionDispatchInfo";

    public static void Write(SourceWriter output, INamedTypeSymbol type, string scopeType)
    {
        if (!DeclaresOnDisposing(type))
        {
            output.Line();
            output.Line("/// <summary>Runs once, before any handle is released.</summary>");
            output.Line("partial void OnDisposing();");
        }

        // The locals have odd names because a primary constructor's parameters cannot be qualified with 'this'.
        output.Line();
        output.Open($"private void AddOwnedTo({scopeType} __scope)");
        output.Line($"{DispatchInfo} __failure = null;");
        output.Block("try", "this.OnDisposing();");
        output.Block("catch (global::System.Exception __thrown)", $"__failure = {DispatchInfo}.Capture(__thrown);");
        foreach (var member in OwningMember.Of(type))
        {
            WriteAdd(output, Access(member.Symbol), member.Type);
        }

        output.Block("if (__failure != null)", "__scope.Defer(new global::System.Action(__failure.Throw));");
        output.Close();
    }

    private static bool DeclaresOnDisposing(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences
            .SelectMany(part => part.GetSyntax().ChildNodes().OfType<MethodDeclarationSyntax>())
            .Where(method => method is { Identifier.ValueText: "OnDisposing", ParameterList.Parameters.Count: 0 })
            .Any(method =>
                !method.Modifiers.Any(SyntaxKind.PartialKeyword) || method is { Body: null, ExpressionBody: null });

    private static string Access(ISymbol member) => member switch
    {
        IParameterSymbol => ClassWriter.Escape(member.Name),
        IPropertySymbol { ExplicitInterfaceImplementations: { Length: > 0 } implemented } =>
            $"(({implemented[0].ContainingType.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)})this)."
            + ClassWriter.Escape(implemented[0].Name),
        _ => "this." + ClassWriter.Escape(member.Name),
    };

    private static void WriteAdd(SourceWriter output, string value, ITypeSymbol type)
    {
        if (!OwningMember.OwnersIn(type).Any())
        {
            return;
        }

        if (type.IsOwner())
        {
            output.Block($"if ({value} != null)", $"__scope.Add({value});");
        }
        else if (type.ElementType() is { } element)
        {
            var item = $"__item{output.Depth}";
            output.Open($"if ({IsPresent(value, type)})");
            output.Open($"foreach (var {item} in {value})");
            WriteAdd(output, item, element);
            output.Close();
            output.Close();
        }
        else
        {
            foreach (var part in OwningMember.PartsOf(type))
            {
                WriteAdd(output, $"{value}.{part.Name}", part.Type);
            }
        }
    }

    private static string IsPresent(string collection, ITypeSymbol type) => type switch
    {
        { Name: "ImmutableArray" } => $"!{collection}.IsDefault",
        { Name: "ArraySegment" } => $"{collection}.Array != null",
        _ => $"(object){collection} != null",
    };
}
