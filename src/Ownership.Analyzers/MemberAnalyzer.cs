using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using Ownership.Analyzers.Members;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers;

/// <summary>Checks the owners that each type holds, for OWN009 and OWN010.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MemberAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(UnreleasedField.Descriptor, OwnershipCycle.Descriptor);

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
        var type = (INamedTypeSymbol)context.Symbol;
        Disposal? disposal = null;
        foreach (var member in OwningMember.Of(type))
        {
            if (FindWayBack(type, member) is { } back)
            {
                context.ReportDiagnostic(OwnershipCycle.Between(member.Symbol, back));
            }

            if (type.IsMarkedAutoDispose())
            {
                continue;
            }

            disposal ??= new Disposal(type);
            if (!disposal.MayRelease(member) && disposal.IsSurelyOwning(member))
            {
                context.ReportDiagnostic(disposal.HasDispose
                    ? UnreleasedField.NotInDispose(member.Symbol)
                    : UnreleasedField.NoDispose(member.Symbol));
            }
        }
    }

    // A type that shares its own kind is a list or a tree, so only another type's way back counts.
    private static ISymbol? FindWayBack(INamedTypeSymbol type, OwningMember member) =>
        TargetsOf(member, OwnerKind.Shared)
            .Where(other => !other.IsUnderSystem() && !IsOrInherits(type, other))
            .SelectMany(other => other.SelfAndBases().OfType<INamedTypeSymbol>().SelectMany(OwningMember.Of))
            .Where(back => !IsOrInherits(type, back.Symbol.ContainingType))
            .Where(back => TargetsOf(back, OwnerKind.Shared).Concat(TargetsOf(back, OwnerKind.Unique)).Any(type.Is))
            .Select(back => back.Symbol)
            .FirstOrDefault();

    private static bool IsOrInherits(ITypeSymbol type, ITypeSymbol other) =>
        type.SelfAndBases().Any(candidate => candidate.OriginalDefinition.Is(other.OriginalDefinition));

    private static IEnumerable<ITypeSymbol> TargetsOf(OwningMember member, OwnerKind kind) =>
        OwningMember.OwnersIn(member.Type)
            .Where(owner => owner.OwnerKind() == kind)
            .Select(owner => ((INamedTypeSymbol)owner).TypeArguments[0].OriginalDefinition);
}
