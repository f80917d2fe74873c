using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Generator;

/// <summary>
/// Writes the method that calls <c>OnDisposing</c> and then adds each owner to a scope. All are gathered before any is
/// released, so a release may change the collection that it was in.
/// </summary>
internal static class ReleaseWriter
{
    private const string DispatchInfo = "global::System.Runtime.ExceptionServices.ExceptionDispatchInfo";
    private const string Catch = "catch (global::System.Exception __thrown)";

    public static void Write(SourceWriter output, TypeSource source, string scopeType)
    {
        if (!DeclaresOnDisposing(source.Type))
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
        output.Block(Catch, $"__failure = {DispatchInfo}.Capture(__thrown);");
        foreach (var member in OwningMember.Of(source.Type))
        {
            if (member.Shape is { } shape)
            {
                var isWhole = ReleasePlan.ObstacleTo(member, shape, source) == Obstacle.None;
                if (isWhole || shape.Kind.IsAlwaysReleased())
                {
                    WriteMember(output, member, source, isWhole);
                }
            }
        }

        output.Block("if (__failure != null)", Rethrow("__failure"));
        output.Close();
    }

    // A collection that fails to enumerate must not keep the other members from their release.
    private static void WriteMember(SourceWriter output, OwningMember member, TypeSource source, bool isWhole)
    {
        output.Open("try");
        foreach (var value in MemberReads.Of(member, source.Compilation))
        {
            new ShapeWriter(output, isWhole).Write(value, member.Shape!);
        }

        output.Close();
        if (member.Type.Name == "BlockingCollection")
        {
            output.Block("catch (global::System.ObjectDisposedException)", "// Its items are out of reach.");
        }

        output.Block(Catch, Rethrow($"{DispatchInfo}.Capture(__thrown)"));
    }

    private static string Rethrow(string failure) => $"__scope.Defer(new global::System.Action({failure}.Throw));";

    private static bool DeclaresOnDisposing(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences
            .SelectMany(part => part.GetSyntax().ChildNodes().OfType<MethodDeclarationSyntax>())
            .Where(method => method is { Identifier.ValueText: "OnDisposing", ParameterList.Parameters.Count: 0 })
            .Any(method =>
                !method.Modifiers.Any(SyntaxKind.PartialKeyword) || method is { Body: null, ExpressionBody: null });
}
