using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Puts values in locals and in Roslyn's temporaries.</summary>
internal sealed class Locals(Path path, Owners owners, Lifetimes lifetimes, Packs packs, Work work, Leaks leaks)
{
    public void Capture(IFlowCaptureOperation capture, Operand source)
    {
        var temporary = path.Function.Variables.Find(capture)!;
        var isUsing = capture.Value.Syntax.IsUsingResource() || capture.Syntax.IsUsingResource();
        Overwrite(temporary, capture.Syntax, isDeclaration: true);
        if (source.Variable is not null)
        {
            path.Set(temporary, AliasOf(source, isUsing));
            return;
        }

        work.Keep(source, temporary);
        if (source.Parts.Length > 0)
        {
            path.Set(temporary, packs.Settle(source, source.Syntax, path.Body.Fates.At(source.Syntax)));
        }
        else if (source.Unnamed is { IsOwning: true } owner)
        {
            path.Set(temporary, owner with { Link = null, IsScoped = isUsing });
            lifetimes.Relink(owner.Link, temporary);
        }
        else
        {
            path.Set(temporary, source.Unnamed is { Status: Status.Holding } && (isUsing || source.Origin is not null) ? null : source.Unnamed);
        }
    }

    public void Store(Variable local, Operand target, Operand source, bool isDeclaration)
    {
        if (source.Variable == local)
        {
            return;
        }

        var isUsing = target.Syntax.IsUsingResource();
        var value = path.ValueOf(source);
        var isInferred = source.IsInferred || value?.IsInferred == true;
        Variable? follows = null;
        work.Keep(source, local);
        if (source.IsNamed && source.Kind != OwnerKind.None && IsOnlyForDisposing(target, source, isUsing))
        {
            value = AliasOf(source, isUsing);
        }
        else if (value is { IsOwning: true } && source.IsNamed && target.Type.IsHandle() && IsBorrow(local, source, value))
        {
            value = new Value(Status.Alias, source.Syntax) { Link = source.Variable, IsInferred = true };
        }
        else if (value is { IsOwning: true })
        {
            follows = source.Variable ?? value.Link;
            value = TakeOwner(local, target, source, value);
        }
        else
        {
            value = source.Parts.Length > 0
                ? packs.Settle(source, target.Syntax, path.Body.Fates.Of(local.Symbol!))
                : CopyOf(source, target, isUsing);
        }

        Overwrite(local, target.Syntax, isDeclaration, follows);
        path.Set(local, value is { Status: Status.Holding or Status.Empty } ? Packed(local, value, isUsing) : value);
        if (value is { IsOwning: true })
        {
            lifetimes.Relink(follows, local);
            Rename(source, local, isInferred);
        }
    }

    /// <summary>Ends whatever the variable held, before it gets a new value.</summary>
    public void Overwrite(Variable? variable, SyntaxNode site, bool isDeclaration, Variable? follows = null)
    {
        if (variable is null)
        {
            return;
        }

        if (path[variable] is { IsScoped: false } old
            && old.Status is Status.Owned or Status.Holding or Status.Filled
            && !path.DependentsOf(variable).Any(dependent => dependent.Value.Status == Status.Alias))
        {
            if (isDeclaration)
            {
                leaks.Report(variable, old, path.State.Failure);
            }
            else if (old.Site is not (VariableDeclaratorSyntax or PropertyDeclarationSyntax) || !variable.IsMember)
            {
                path.Report(DroppedOwner.Overwritten(site, old.Site));
            }
            else if (Fields.MayBeFull(variable.Symbol!, (IMethodSymbol)path.Function.Symbol))
            {
                path.Report(DroppedOwner.OverwrittenField(site));
            }
        }

        if (follows != variable)
        {
            lifetimes.Relink(variable, null);
        }

        path.Forget(variable);
        path.ForgetInside(variable);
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

    private Value AliasOf(Operand source, bool isUsing)
    {
        if (isUsing && source.Kind != OwnerKind.None && path.ValueOf(source) is null or { IsOwning: true })
        {
            var owner = path.ValueOf(source) ?? new Value(Status.Escaped, source.Syntax);
            path.Set(source.Variable, owner with { IsScoped = true });
        }

        return source.Renaming ?? new Value(Status.Alias, source.Syntax) { Link = source.Variable, IsInferred = source.IsInferred };
    }

    // A name that never acts as an owner borrows: any such name of a Shared, and a choice or a cursor among Uniques.
    private bool IsBorrow(Variable local, Operand source, Value owner)
    {
        var mentions = path.Body.Mentions;
        var fate = path.Body.Fates.Of(local.Symbol!);
        var values = mentions.ValuesOf(local.Symbol!).Where(value => !value.IsNull()).ToList();
        var isChoice = values.Count > 1 || values.Any(value => value.Unwrap().ReferencedSymbol() is null);
        if (source.Kind == OwnerKind.Lease || Renaming.IsClearedAtOnce(source.Syntax)
            || !(isChoice || (source.Kind == OwnerKind.Shared && mentions.Of(local.Symbol!).Count > 0)))
        {
            return false;
        }

        return owner.IsScoped
            ? (fate & (Fate.Disposed | Fate.Returned | Fate.Stored)) == 0
            : fate == Fate.Read;
    }

    private Value? TakeOwner(Variable local, Operand target, Operand source, Value owner)
    {
        var keepsName = source.IsNamed && !Renaming.IsClearedAtOnce(source.Syntax);
        if (target.Kind == OwnerKind.None || (keepsName && target.Kind == OwnerKind.Holder))
        {
            owners.Escape(source);
            return null;
        }

        path.Forget(source.Variable);
        var isInferred = owner.IsInferred || source.IsInferred;
        if (keepsName && owner.IsScoped)
        {
            var isDoneWith = !path.Body.Mentions.IsNamedAfter(source.Variable!.Symbol, source.Syntax);
            var isReleased = (path.Body.Fates.Of(local.Symbol!) & Fate.Owned) != 0;
            var copy = new Copy(source.Syntax, target.Kind, "copied", path.IsCertain && !isInferred);
            path.Report(SecondName.InLocal(copy with { CanClone = isReleased, CanMove = isReleased && isDoneWith }));
            return null;
        }

        var status = owner.Status == Status.Owned ? Entry.StatusOfNewOwner(local.Symbol, path.Body) : Status.Escaped;
        return new Value(status, target.Syntax)
        {
            IsScoped = target.Syntax.IsUsingResource(),
            Traits = owner.Traits & (Traits.Inert | Traits.HasAction),
            IsInferred = isInferred || keepsName,
        };
    }

    private void Rename(Operand source, Variable local, bool isInferred)
    {
        if (source.IsNamed && !source.Variable!.IsMember && !Renaming.IsClearedAtOnce(source.Syntax))
        {
            path.Set(source.Variable, new Value(Status.Renamed, source.Syntax) { Link = local, IsInferred = isInferred });
        }
    }

    private Value? CopyOf(Operand source, Operand target, bool isUsing)
    {
        var value = path.ValueOf(source);
        switch (value?.Status)
        {
            // A second name for a pack that keeps its first one can only look.
            case Status.Holding or Status.Empty:
                var staysBehind = source.IsNamed || path.Body.Mentions.IsNamedAfter(source.Origin?.Symbol, source.Syntax);
                path.Forget(source.IsNamed ? null : source.Variable);
                return staysBehind ? null : value with { Site = target.Syntax };

            // What comes out of a field or a collection may be either, until a using says that it is an owner.
            case null or Status.Member or Status.Filled or Status.Stored when target.Type?.IsTask() != true:
                if (value?.Status != Status.Filled || path.Body.Fates.At(source.Syntax) != Fate.Read)
                {
                    path.Forget(source.Variable);
                }

                return isUsing && target.Kind != OwnerKind.None
                    ? new Value(Status.Escaped, target.Syntax) { IsScoped = true }
                    : null;
            default:
                return source.Member is not null && value is { IsSpent: true } ? value with { IsInferred = true } : value;
        }
    }

    private Value? Packed(Variable local, Value pack, bool isUsing) =>
        isUsing || (path.Body.IsCaptured(local.Symbol!) && IsReleasedInClosure(local.Symbol!)) ? null : pack;

    private bool IsReleasedInClosure(ISymbol local) => path.Body.Mentions.Of(local).Any(mention =>
        !mention.EnclosingFunction().Is(local.ContainingSymbol as IMethodSymbol)
        && mention.EnclosingFunction() is not null
        && path.Body.Fates.Of(mention) != Fate.Read);
}
