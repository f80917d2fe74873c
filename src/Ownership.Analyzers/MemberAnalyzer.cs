using Microsoft.CodeAnalysis.Diagnostics;
using Ownership.Analyzers.Members;

namespace Ownership.Analyzers;

/// <summary>Checks the owners that each type holds, for OWN009, OWN010 and OWN030 to OWN032.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MemberAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(
        UnreleasedField.Descriptor,
        OwnershipCycle.Descriptor,
        SkippedMember.Descriptor,
        LentMember.Descriptor,
        AsyncOnDisposing.Descriptor);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Compilation.ReferencesOwnership())
            {
                start.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
            }
        });
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        using var sight = Sight.Enter(context.Compilation, context.CancellationToken);
        var type = (INamedTypeSymbol)context.Symbol;
        foreach (var fault in BaseCallCheck.Run(type))
        {
            context.ReportDiagnostic(fault);
        }

        var members = OwningMember.Of(type).ToList();
        var isGenerated = type.IsMarkedAutoDispose();
        if (members.Count == 0 && !isGenerated)
        {
            return;
        }

        var source = new TypeSource(type, context.Compilation);
        var faults = isGenerated ? AutoDisposeCheck.Run(source, members) : FieldCheck.Run(source, members);
        foreach (var fault in faults.Concat(CycleCheck.Run(type, members)))
        {
            context.ReportDiagnostic(fault);
        }
    }
}
