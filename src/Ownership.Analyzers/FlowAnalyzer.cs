using Microsoft.CodeAnalysis.Diagnostics;
using Ownership.Analyzers.Checks;
using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers;

/// <summary>Follows owners through each method, for OWN001 to OWN008, OWN014 to OWN019 and OWN030.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FlowAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(
        SecondName.OfUniqueRule,
        SecondName.OfSharedRule,
        SpentHandle.Descriptor,
        DroppedOwner.Descriptor,
        DisposedValue.Descriptor,
        AdoptedTwice.Descriptor,
        EscapedValue.Descriptor,
        BorrowedHandle.Descriptor,
        SecondName.InferredRule,
        AdoptedTask.Descriptor,
        UnprotectedOwner.Descriptor,
        UnawaitedRelease.Descriptor,
        WeakSearch.Descriptor,
        LateStore.Descriptor,
        SkippedMember.Descriptor);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Compilation.ReferencesOwnership())
            {
                start.RegisterOperationBlockAction(Analyze);
                start.RegisterSymbolAction(AnalyzeType, SymbolKind.NamedType);
            }
        });
    }

    private static void AnalyzeType(SymbolAnalysisContext context)
    {
        using var sight = Sight.Enter(context.Compilation, context.CancellationToken);
        foreach (var fault in Parameters.OfPrimaryConstructor((INamedTypeSymbol)context.Symbol))
        {
            context.ReportDiagnostic(fault);
        }
    }

    private static void Analyze(OperationBlockAnalysisContext context)
    {
        using var sight = Sight.Enter(context.Compilation, context.CancellationToken);
        IOperation? previous = null;
        foreach (var block in context.OperationBlocks)
        {
            // A constructor's initializer and its body are two blocks of one graph.
            var root = block.Parent ?? block;
            if (root != previous && HasGraph(root) && Body.MayConcernOwners(root, context.OwningSymbol))
            {
                Analyze(context, block, root);
            }

            previous = root;
        }
    }

    private static bool HasGraph(IOperation root) =>
        root is IMethodBodyBaseOperation or IBlockOperation
            or IFieldInitializerOperation or IPropertyInitializerOperation
        && root.Parent is null;

    private static bool HasErrors(SyntaxNode code) =>
        code.ContainsDiagnostics && code.GetDiagnostics().Any(error => error.Severity == DiagnosticSeverity.Error);

    private static void Analyze(OperationBlockAnalysisContext context, IOperation block, IOperation root)
    {
        var body = new Body(root, context.OwningSymbol);
        if (body.IsBroken || HasErrors(root.Syntax))
        {
            return;
        }

        var findings = new Findings();
        try
        {
            foreach (var fault in BodyChecks.Run(body))
            {
                findings.Add(fault);
            }

            if (body.NeedsPaths)
            {
                foreach (var (function, graph) in
                    Graphs.WithNested(body.Member, context.GetControlFlowGraph(block), body))
                {
                    Walker.Check(new Function(function, graph, body), findings);
                }
            }
        }
        catch (InsufficientExecutionStackException)
        {
            // An expression that is nested too deeply to follow is one more thing the analysis cannot know.
        }

        findings.ReportTo(context.ReportDiagnostic);
    }
}
