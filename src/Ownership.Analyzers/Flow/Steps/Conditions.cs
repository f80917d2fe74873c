using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Splits a path at a test, by what each outcome says about facts and about ownership.</summary>
internal sealed class Conditions(Path path, Work work)
{
    private Subjects Subjects => path.Function.Subjects;

    /// <summary>
    /// Puts a test in terms of the inputs as the function found them, unless what is known settles it.
    /// </summary>
    public static (bool IsOpen, Decision? Open) Judge(Decision decision, Fact? known, Variable? subject, State state)
    {
        var value = subject is null ? null : state.Values[subject];
        return (known ?? value?.Known, decision.Fact) is ({ } settled, { } fact)
            && (settled.IsEqual || Equals(settled.Constant, fact.Constant))
            ? (!settled.Contradicts(fact), null)
            : (true, decision with { Subject = value?.Has(Traits.AtEntry) == true ? subject!.Symbol!.Key() : null });
    }

    /// <summary>Splits the path at a branch. For a summary, each side notes the test.</summary>
    public (State? WhenTrue, State? WhenFalse) Decide(IOperation condition, State before)
    {
        var (whenTrue, whenFalse) = Split(condition);
        if (path.Notes is not { } notes || whenTrue is not { } first || whenFalse is not { } second)
        {
            return (whenTrue, whenFalse);
        }

        var test = Test.Of(condition);
        var answer = Outline.AnswerBehind(test, path.Function.Places);
        var (subject, isCount) = answer is null
            ? InputTestedBy(test.Subject)
            : (path.Function.Variables.Declared(answer.Member), false);
        return (
            Pass(first, true, answer is null ? test.WhenTrue : answer.WhenTrue),
            Pass(second, false, answer is null ? test.WhenFalse : answer.WhenFalse));

        State? Pass(State state, bool outcome, Fact? fact)
        {
            var decision = new Decision(condition.Syntax, outcome, null, isCount ? null : fact);
            var (isOpen, rest) = Judge(decision, null, isCount || fact is not null ? subject : null, before);
            notes.Summary.Tests.UnionWith(rest is null ? [] : [rest]);
            return !isOpen ? null : rest is null ? state : state.By(state.Trails!.Then(rest));
        }
    }

    public (State? WhenTrue, State? WhenFalse) Split(IOperation condition)
    {
        ForgetDrained(condition);
        var test = Test.Of(condition);
        var before = path.State;
        var answer = Outline.AnswerBehind(test, path.Function.Places);
        return (Given(test.WhenTrue, answer?.WhenTrue), Given(test.WhenFalse, answer?.WhenFalse));

        State? Given(Fact? fact, Fact? ofMember)
        {
            path.Empty(ofMember == Fact.Null ? path.Function.Variables.Declared(answer!.Member) : null);
            var after = Assume(test.Subject, fact) ? path.State : (State?)null;
            path.State = before;
            return after;
        }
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

    /// <summary>An assertion about other state is there because that has changed, so it ends no path.</summary>
    public State? Assert(IOperation condition, bool isTrue)
    {
        var test = Test.Of(condition);
        var fact = isTrue ? test.WhenTrue : test.WhenFalse;
        if (Subjects.IsFlag(test.Subject))
        {
            return Assume(test.Subject, fact) ? path.State : null;
        }

        path.Resolve(test.Subject, fact == Fact.True || fact == Fact.NotNull);
        return path.State;
    }

    /// <summary>Notes what an assignment makes known about its target.</summary>
    public void Learn(IOperation target, IOperation value)
    {
        if (Subjects.Find(target) is not { } slot)
        {
            return;
        }

        // Without annotations, a call that replaces a null is taken to fill the variable; a first value may be null.
        var fact = value.Unwrap() switch
        {
            IInvocationOperation { TargetMethod.ReturnNullableAnnotation: NullableAnnotation.None }
                when target is ILocalReferenceOperation { IsDeclaration: true } => null,
            ILocalReferenceOperation { Local: { DeclaringSyntaxReferences.Length: 1 } caught }
                when caught.Declaration() is CatchDeclarationSyntax => Fact.NotNull,
            _ => Test.FactOf(value),
        };
        path.State = path.State.WithFact(slot, fact);
    }

    private (Variable? Input, bool IsCount) InputTestedBy(IOperation subject) =>
        path.Function.Captures.Resolve(subject) switch
        {
            IInvocationOperation { Arguments: [var place, ..] } call
                when call.TargetMethod.Does(Effect.Exchanges) || call.TargetMethod.Has(Role.OnlyLooks) =>
                InputTestedBy(place.Value),
            IPropertyReferenceOperation { Instance: { } items } count when count.Property.Does(Effect.Counts) =>
                (InputTestedBy(items).Input, true),
            var other => (other.ReferencedSymbol() is null ? null : path.Function.Variables.Find(other), false),
        };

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
        if (!path.Resolve(subject, fact == Fact.True || fact == Fact.NotNull))
        {
            return false;
        }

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

            var isFleeting = fact == Fact.False && subject.ReferencedSymbol()?.Has(Role.StaysTrue) == true;
            path.State = path.State.WithFact(slot, isFleeting || known is { IsEqual: true } ? known : fact);
        }

        if (fact == Fact.Null)
        {
            var empty = path.Name((subject as ISimpleAssignmentOperation)?.Target ?? subject);
            work.Join(empty);
            path.Empty(empty.Variable);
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
            path.Empty(handle.Variable);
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
