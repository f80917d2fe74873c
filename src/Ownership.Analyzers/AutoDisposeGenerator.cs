using Ownership.Analyzers.Generator;

namespace Ownership.Analyzers;

/// <summary>Writes <c>Dispose</c> and <c>DisposeAsync</c> for each class marked <c>[AutoDispose]</c>.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class AutoDisposeGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var classes = context.SyntaxProvider.ForAttributeWithMetadataName(
            "Ownership.AutoDisposeAttribute",
            static (node, _) => node is TypeDeclarationSyntax,
            static (target, cancellationToken) =>
            {
                using var sight = Sight.Enter(target.SemanticModel.Compilation, cancellationToken);
                return GeneratedClass.For(target);
            });

        context.RegisterSourceOutput(classes, static (output, generated) =>
        {
            if (generated.Problem is { } problem)
            {
                output.ReportDiagnostic(problem);
            }

            if (generated is { HintName: { } name, Source: { } source })
            {
                output.AddSource(name, source);
            }
        });
    }
}
