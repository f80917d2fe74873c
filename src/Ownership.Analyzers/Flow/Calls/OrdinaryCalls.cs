using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>Any call that no other step knows. Its signature says what it does to each argument.</summary>
internal sealed class OrdinaryCalls(Owners owners, Arguments arguments, ContainerCalls containers, Results results)
{
    public Operand Call(CallSite site)
    {
        if (site.Call is IObjectCreationOperation && AsRecord(site) is { } record)
        {
            return record;
        }

        var result = containers.Take(site) ?? results.Of(site);
        if (site.Receiver is { } receiver && site.Method.ExtensionReceiver() is null)
        {
            Receive(receiver, site);
        }

        arguments.PassAll(site, result);
        if (result.Unnamed is { Status: Status.Owned } owner && arguments.AdoptedBy(site) is { } adopted)
        {
            result = result with { Unnamed = owner with { Link = adopted } };
        }
        return site.Does(Effect.MayCancel) ? result with { IsSafeToAwait = true } : result;
    }

    // A positional record is a tuple with a name.
    private static Operand? AsRecord(CallSite site) =>
        site.Method.ContainingType.IsRecord
        && site.Method.Parameters.Any(parameter => parameter.Type.IsHandle())
        && site.Method.IsPrimaryConstructor()
        && site.Method.Parameters.All(parameter => parameter.IsRecordMember()
            && !parameter.TakesOwnership()
            && !site.Method.ContainingType.GetMembers(parameter.Name)
                .Any(member => member.IsBorrowedMember() || !member.IsAsDeclared()))
            ? (Operand.Of(site.Call) with { Parts = site.Operands }).Inferred()
            : null;

    private void Receive(Operand receiver, CallSite site)
    {
        if (receiver.Kind == OwnerKind.None)
        {
            containers.Receive(receiver, site);
        }
        else if (site.Method.IsFromLibrary() || site.Method.ContainingType.SpecialType == SpecialType.System_Object)
        {
            owners.UseMember(receiver, site.Effect);
            if (receiver is { Kind: OwnerKind.Holder, Variable.IsInput: true } && !site.Method.Has(Role.Spares))
            {
                owners.Escape(receiver);
            }
            if (site.Call.Type.IsOwner()
                || site.Does(Effect.LendsValue)
                || site.Arguments.Any(Operations.IsByReference))
            {
                owners.NoteCloned(receiver);
            }
        }
        else
        {
            owners.Escape(receiver);
        }
    }
}
