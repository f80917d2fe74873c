using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

// Assignments to locals and to Roslyn's temporaries.
internal sealed partial class Interpreter
{
    private void Capture(IFlowCaptureOperation capture)
    {
        if (function.Captures.IsTarget(capture.Id))
        {
            EvaluatePlace(capture.Value);
            return;
        }

        var source = Evaluate(capture.Value);
        var temporary = function.Find(capture)!;
        var isUsing = capture.Value.Syntax.IsUsingResource() || capture.Syntax.IsUsingResource();
        Overwrite(temporary, capture.Syntax, isDeclaration: true);
        LearnFromAssignment(capture, capture.Value);
        if (source.Variable is not null)
        {
            Set(temporary, AliasOf(source, isUsing));
        }
        else if (source.Unnamed is { IsOwning: true } owner)
        {
            Set(temporary, owner with { Link = null, IsScoped = isUsing });
            Relink(owner.Link, temporary);
        }
        else
        {
            Set(temporary, source.Unnamed);
        }
    }

    private Value AliasOf(Operand source, bool isUsing)
    {
        if (isUsing && source.Kind != OwnerKind.None && ValueOf(source) is null or { IsOwning: true })
        {
            var owner = ValueOf(source) ?? new Value(Status.Escaped, source.Syntax);
            Set(source.Variable, owner with { IsScoped = true });
        }

        return new Value(Status.Alias, source.Syntax) { Link = source.Variable };
    }

    private void StoreInLocal(Variable local, Operand target, Operand source, bool isDeclaration)
    {
        if (source.Variable == local)
        {
            return;
        }

        var isUsing = target.Syntax.IsUsingResource();
        var value = ValueOf(source);
        Variable? follows = null;
        if (source.IsNamed && source.Kind != OwnerKind.None && IsOnlyForDisposing(target, source, isUsing))
        {
            value = AliasOf(source, isUsing);
        }
        else if (value is { IsOwning: true })
        {
            follows = source.Variable ?? value.Link;
            value = TakeOwner(local, target, source, isUsing);
        }
        else
        {
            value = CopyOf(source, target, isUsing);
        }

        Overwrite(local, target.Syntax, isDeclaration, follows);
        Set(local, value);
        if (value is { IsOwning: true })
        {
            Relink(follows, local);
        }
    }

    // A parameter or an out variable cannot be declared with using, so 'using var x = it;' is how it gets one.
    private static bool IsOnlyForDisposing(Operand target, Operand source, bool isUsing)
    {
        if (target.Type?.Name == "ConfiguredAsyncDisposable")
        {
            return true;
        }

        var declaration = source.Variable!.Symbol!.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        var isNoName = target.Kind == OwnerKind.None || target.Syntax.Name() == "_";
        return isUsing
            && !source.Variable.IsMember
            && (declaration is not VariableDeclaratorSyntax declarator
                || source.Kind == OwnerKind.Holder
                || (isNoName && !declarator.IsUsingResource()));
    }

    private Value? TakeOwner(Variable local, Operand target, Operand source, bool isUsing)
    {
        var keepsName = source.IsNamed && !Renaming.IsClearedAtOnce(source.Syntax);
        if (target.Kind == OwnerKind.None || (keepsName && target.Kind == OwnerKind.Holder))
        {
            Escape(source);
            return null;
        }

        var status = ValueOf(source)!.Status == Status.Owned ? StatusOfNewOwner(local.Symbol) : Status.Escaped;
        Forget(source.Variable);
        if (keepsName)
        {
            findings.Add(SecondName.InLocal(source.Syntax, target.Kind));
            return null;
        }

        return new Value(status, target.Syntax) { IsScoped = isUsing };
    }

    private Value? CopyOf(Operand source, Operand target, bool isUsing)
    {
        var value = ValueOf(source);
        switch (value?.Status)
        {
            case Status.Packed:
                return new Value(Status.PackedInLocal, target.Syntax);

            // What comes out of a field or a collection may be either, until a using says that it is an owner.
            case null or Status.Member or Status.Filled or Status.HandedOver:
                Forget(source.Variable);
                return isUsing && target.Kind != OwnerKind.None
                    ? new Value(Status.Escaped, target.Syntax) { IsScoped = true }
                    : null;
            default:
                return value;
        }
    }

    /// <summary>Makes what depended on one name of an owner depend on its next name, or on none.</summary>
    private void Relink(Variable? from, Variable? to)
    {
        if (from == to)
        {
            return;
        }

        foreach (var (dependent, value) in DependentsOf(from))
        {
            var followsValue = value is { Status: Status.View or Status.Outliving, Carrier: Carrier.Value };
            var isKept = value.IsAdopted || (to is not null && (followsValue || value.Status == Status.Borrowed));
            if (value.Status != Status.Dangling)
            {
                Set(dependent, isKept ? value with { Link = to } : null);
            }
        }

        if (from is { IsCloned: true } && to is not null)
        {
            to.IsCloned = true;
        }
    }
}
