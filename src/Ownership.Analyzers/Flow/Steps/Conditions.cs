using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Flow.Calls;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Splits a path at a test, by what each outcome says about facts and about ownership.</summary>
internal sealed class Conditions(Path path, Work work)
{
    private Subjects Subjects => path.Function.Subjects;

    public (State? WhenTrue, State? WhenFalse) Split(IOperation condition)
    {
        ForgetDrained(condition);
        var test = Test.Of(condition);
        var before = path.State;
        var whenTrue = Assume(test.Subject, test.WhenTrue) ? path.State : (State?)null;
        path.State = before;
        var whenFalse = Assume(test.Subject, test.WhenFalse) ? path.State : (State?)null;
        path.State = before;
        return (whenTrue, whenFalse);
    }

    public (State?, State?) SplitOnFlag(IOperation target, IOperation value)
    {
        if (!value.Unwrap().IsBoolean() || Subjects.Find(target) is not { } flag)
        {
            return (path.State, null);
        }

        var (whenTrue, whenFalse) = Split(value);
        return whenTrue is { } first && whenFalse is { } second && first.SameAs(second)
            ? (first, null)
            : (whenTrue?.WithFact(flag, Fact.True), whenFalse?.WithFact(flag, Fact.False));
    }

    /// <summary>Notes what an assignment makes known about its target.</summary>
    public void Learn(IOperation target, IOperation value)
    {
        if (Subjects.Find(target) is not { } slot)
        {
            return;
        }

        // Without annotations, a call that replaces a null is taken to fill the variable; a first value may be null.
        var isFirstValue = target is ILocalReferenceOperation { IsDeclaration: true };
        var fact = value.Unwrap() switch
        {
            { ConstantValue.HasValue: true } => Test.ConstantOf(value),
            IDefaultValueOperation { Type.IsReferenceType: true } => Fact.Null,
            IObjectCreationOperation or IInterpolatedStringOperation => Fact.NotNull,
            ILocalReferenceOperation { Local: { DeclaringSyntaxReferences.Length: 1 } caught }
                when caught.Declaration() is CatchDeclarationSyntax => Fact.NotNull,
            IInvocationOperation { Type.IsReferenceType: true, TargetMethod.ReturnNullableAnnotation: var annotation }
                when annotation == NullableAnnotation.NotAnnotated
                    || (annotation == NullableAnnotation.None && !isFirstValue) => Fact.NotNull,
            _ => null,
        };
        path.State = path.State.WithFact(slot, fact);
    }

    private void ForgetDrained(IOperation condition)
    {
        foreach (var pack in path.Function.Variables.PacksAt(path.Position))
        {
            if (condition.Syntax.FirstAncestorOrSelf<StatementSyntax>() is { } statement
                && path.Body.Containers.IsDrainedBy(statement, pack.Symbol!))
            {
                work.Join(Operand.Of(condition) with { Variable = pack });
                path.Forget(path[pack]?.Status == Status.Holding ? pack : null);
            }
        }
    }

    /// <summary>Narrows the state by a fact about the subject. Returns false if the path cannot go this way.</summary>
    private bool Assume(IOperation subject, Fact? fact)
    {
        path.Resolve(subject, fact == Fact.True || fact == Fact.NotNull);
        if (fact is null || fact == Fact.Impossible)
        {
            return fact is null;
        }

        if (Test.ConstantOf(subject) is { } constant)
        {
            return !constant.Contradicts(fact);
        }

        if (Subjects.Find(subject) is { } slot)
        {
            var known = path.State.Facts[slot];
            if (known?.Contradicts(fact) == true)
            {
                return false;
            }

            path.State = path.State.WithFact(slot, known is { IsEqual: true } ? known : fact);
        }

        if (fact == Fact.Null)
        {
            var empty = path.Name((subject as ISimpleAssignmentOperation)?.Target ?? subject);
            work.Join(empty);
            path.Forget(empty.Variable);
        }

        return AssumeOfOwners(subject, fact == Fact.True);
    }

    private bool AssumeOfOwners(IOperation subject, bool isTrue)
    {
        switch (subject)
        {
            case IPropertyReferenceOperation { Instance: { } handle } asked when asked.Property.Does(Effect.TellsLife):
                return AssumeAlive(handle.Unwrap(), isTrue);
            case IPropertyReferenceOperation { Instance: { } task } poll
                when isTrue && poll.Property.Does(Effect.Polls):
                work.Join(path.Name(task.Unwrap()));
                return true;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } both:
                return AssumeSame(path.Name(both.LeftOperand.Unwrap()), path.Name(both.RightOperand.Unwrap()), isTrue);
            case IInvocationOperation { Arguments: { Length: 2 } both } call
                when call.TargetMethod.Does(Effect.Compares):
                return AssumeSame(path.Name(both[0].Value.Unwrap()), path.Name(both[1].Value.Unwrap()), isTrue);
            default:
                return true;
        }
    }

    private bool AssumeAlive(IOperation reference, bool isAlive)
    {
        var handle = path.Name(reference) with { Member = path.Function.Variables.FindInside(reference) };
        var isSpent = path.ValueOf(handle)?.IsSpent == true;
        if (!isAlive && !isSpent)
        {
            path.Forget(handle.Variable);
        }

        return !(isAlive && isSpent);
    }

    private bool AssumeSame(Operand left, Operand right, bool isSame)
    {
        if (left.Type.IsTask())
        {
            // One of the two is the winner of a race.
            var isAboutWork = work.Of(left).Length + work.Of(right).Length > 0;
            if (isAboutWork && isSame)
            {
                work.Join(left);
                work.Join(right);
            }
            else if (!isAboutWork && !isSame)
            {
                work.JoinRaced();
            }
        }

        if (!left.Type.IsHandle() || left.Variable is null || right.Variable is null)
        {
            return true;
        }

        return (path[left.Variable], path[right.Variable]) switch
        {
            _ when left.Variable == right.Variable => isSame,
            ({ Status: Status.Borrowed } first, { Status: Status.Borrowed } second) when first.Site == second.Site =>
                isSame,
            ({ IsOwning: true }, { IsOwning: true }) => !isSame,
            _ => true,
        };
    }
}
