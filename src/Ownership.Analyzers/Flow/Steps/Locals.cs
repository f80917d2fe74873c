namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Puts values in locals and in Roslyn's temporaries.</summary>
internal sealed class Locals(
    Path path, Owners owners, Lifetimes lifetimes, Packs packs, Work work, Overwrites overwrites)
{
    public void Capture(IFlowCaptureOperation capture, Operand source)
    {
        var temporary = path.Function.Variables.Find(capture)!;
        var isUsing = capture.Value.Syntax.IsUsingResource() || capture.Syntax.IsUsingResource();
        overwrites.Overwrite(temporary, capture.Syntax, isDeclaration: true);
        if (source.Variable is not null)
        {
            path.Set(temporary, AliasOf(source, isUsing));
            return;
        }

        work.Keep(source, temporary);
        path.Set(temporary, source.Unnamed switch
        {
            _ when source.Parts.Length > 0 => packs.Settle(source, source.Syntax, path.Body.Fates.At(source.Syntax)),
            { IsOwning: true } owner => owner with { Link = null, IsScoped = isUsing },
            { Status: Status.Holding } when isUsing || source.Origin is not null => null,
            { } other when source.IsInferred => other with { IsInferred = true },
            var other => other,
        });
        lifetimes.Relink(source.Unnamed is { IsOwning: true, Link: var follows } ? follows : null, temporary);
    }

    public void Store(Variable local, Operand target, Operand source, bool isDeclaration)
    {
        if (source.Variable == local)
        {
            return;
        }

        var old = path.ValueOf(source);
        work.Keep(source, local);
        var value = ValueFor(local, target, source, old);
        var follows = value is { IsOwning: true } && old is { IsOwning: true } ? source.Variable ?? old.Link : null;
        overwrites.Overwrite(local, target.Syntax, isDeclaration, follows);
        path.Set(local, value is { Status: Status.Holding or Status.Empty } && IsSeenTo(local, target) ? null : value);
        var isRenamed = follows is not null && KeepsName(source);
        lifetimes.Relink(follows, local, isInferred: isRenamed);
        if (isRenamed && !source.Variable!.IsMember)
        {
            var isInferred = old!.IsInferred || source.IsInferred;
            path.Set(follows, new Value(Status.Renamed, source.Syntax) { Link = local, IsInferred = isInferred });
        }
    }

    private static bool KeepsName(Operand source) => source.IsNamed && !Renaming.IsClearedAtOnce(source.Syntax);

    private Value? ValueFor(Variable local, Operand target, Operand source, Value? value)
    {
        if (source.IsNamed && source.Kind != OwnerKind.None && NewNames.IsOnlyForDisposing(target, source))
        {
            return AliasOf(source, target.Syntax.IsUsingResource());
        }

        if (value is { IsOwning: true })
        {
            var isCopy = source.IsNamed && target.Type.IsHandle();
            return isCopy && NewNames.IsBorrow(local.Symbol!, source, value, path.Body)
                ? new Value(Status.Alias, source.Syntax) { Link = source.Variable, IsInferred = true }
                : TakeOwner(local, target, source, value);
        }

        return source.Parts.Length > 0
            ? packs.Settle(source, target.Syntax, path.Body.Fates.Of(local.Symbol!))
            : CopyOf(source, target, value);
    }

    private Value AliasOf(Operand source, bool isUsing)
    {
        if (isUsing && source.Kind != OwnerKind.None && path.ValueOf(source) is null or { IsOwning: true })
        {
            var owner = path.ValueOf(source) ?? new Value(Status.Escaped, source.Syntax);
            path.Set(source.Variable, owner with { IsScoped = true });
        }

        return source.Renaming
            ?? new Value(Status.Alias, source.Syntax) { Link = source.Variable, IsInferred = source.IsInferred };
    }

    private Value? TakeOwner(Variable local, Operand target, Operand source, Value owner)
    {
        var keepsName = KeepsName(source);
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
            var isReleased = path.Body.Fates.Of(local.Symbol!).Has(Fate.Owned);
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

    private Value? CopyOf(Operand source, Operand target, Value? value)
    {
        switch (value?.Status)
        {
            // A second name for a pack that keeps its first one can only look.
            case Status.Holding or Status.Empty:
                path.Forget(source.IsNamed ? null : source.Variable);
                return source.IsNamed || path.Body.Mentions.IsNamedAfter(source.Origin?.Symbol, source.Syntax)
                    ? null
                    : value with { Site = target.Syntax };

            // What comes out of a field or a collection may be either, until a using says that it is an owner.
            case null or Status.Member or Status.Filled or Status.Stored:
                if (value?.Status != Status.Filled || path.Body.Fates.At(source.Syntax) != Fate.Read)
                {
                    path.Forget(source.Variable);
                }

                return target.Syntax.IsUsingResource() && target.Kind != OwnerKind.None
                    ? new Value(Status.Escaped, target.Syntax) { IsScoped = true }
                    : null;
            default:
                return source.Member is not null && value.IsSpent ? value with { IsInferred = true } : value;
        }
    }

    /// <summary>Whether a <c>using</c> or a closure will see to whatever the local holds.</summary>
    private bool IsSeenTo(Variable local, Operand target) =>
        target.Syntax.IsUsingResource()
        || (path.Body.IsCaptured(local.Symbol!) && path.Body.Closures.Releasing(local.Symbol!).Any());
}
