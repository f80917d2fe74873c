using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

// Tests, patterns, and what each outcome says about ownership.
internal sealed partial class Interpreter
{
    private readonly List<Outcome> _outcomes = [];

    private (State? WhenTrue, State? WhenFalse) Split(IOperation condition)
    {
        var test = Test.Of(condition);
        var before = _state;
        var whenTrue = Assume(test.Subject, test.WhenTrue) ? _state : (State?)null;
        _state = before;
        var whenFalse = Assume(test.Subject, test.WhenFalse) ? _state : (State?)null;
        _state = before;
        return (whenTrue, whenFalse);
    }

    private (State?, State?) SplitOnFlag(IOperation target, IOperation value)
    {
        if (!value.Unwrap().IsBoolean() || function.Subjects.Find(target) is not { } flag)
        {
            return (_state, null);
        }

        var (whenTrue, whenFalse) = Split(value);
        return whenTrue is { } first && whenFalse is { } second && first.SameAs(second)
            ? (first, null)
            : (whenTrue?.WithFact(flag, Fact.True), whenFalse?.WithFact(flag, Fact.False));
    }

    /// <summary>Narrows the state by a fact about the subject. Returns false if the path cannot go this way.</summary>
    private bool Assume(IOperation subject, Fact? fact)
    {
        Resolve(subject, fact == Fact.True || fact == Fact.NotNull);
        if (fact is null || fact == Fact.Impossible)
        {
            return fact is null;
        }

        if (Test.ConstantOf(subject) is { } constant)
        {
            return !constant.Contradicts(fact);
        }

        if (function.Subjects.Find(subject) is { } slot)
        {
            var known = _state.Facts[slot];
            if (known?.Contradicts(fact) == true)
            {
                return false;
            }

            _state = _state.WithFact(slot, known is { IsEqual: true } ? known : fact);
        }

        if (fact == Fact.Null)
        {
            Forget(Name((subject as ISimpleAssignmentOperation)?.Target ?? subject).Variable);
        }

        return subject is not IPropertyReferenceOperation { Property.Name: "IsAlive", Instance: { } handle }
            || !handle.Type.IsOwner()
            || AssumeAlive(Name(handle.Unwrap()), fact == Fact.True);
    }

    private bool AssumeAlive(Operand handle, bool isAlive)
    {
        var isSpent = ValueOf(handle)?.IsSpent == true;
        if (!isAlive && !isSpent)
        {
            Forget(handle.Variable);
        }

        return !(isAlive && isSpent);
    }

    private void Resolve(IOperation subject, bool succeeded)
    {
        foreach (var outcome in _outcomes)
        {
            if (outcome.Subject == subject)
            {
                Set(outcome.Variable, succeeded ? outcome.OnSuccess : outcome.OnFailure);
            }
        }
    }

    /// <summary>Makes the variable's value depend on a test. Until that is branched on, it is unknown.</summary>
    private void OnlyOnSuccess(IOperation subject, Variable? variable, Value? onFailure = null)
    {
        if (variable is not null)
        {
            _outcomes.Add(new Outcome(subject, variable, _state.Values[variable], onFailure));
            Forget(variable);
        }
    }

    private void Discard(IOperation expression)
    {
        var result = Evaluate(expression);
        Resolve(expression, succeeded: true);
        if (expression is not IAssignmentOperation)
        {
            Drop(result);
        }
    }

    /// <summary>Looks at something without keeping it.</summary>
    private void Inspect(IOperation operation)
    {
        var operand = Evaluate(operation);
        if (!Assertions.IsOnlyReported(operation))
        {
            Drop(operand);
        }
    }

    private void Compare(IBinaryOperation binary)
    {
        if (binary.LeftOperand.IsNull() || binary.RightOperand.IsNull())
        {
            Inspect(binary.LeftOperand);
            Inspect(binary.RightOperand);
            return;
        }

        // Two handles that are compared may be one and the same.
        var left = Evaluate(binary.LeftOperand);
        var right = Evaluate(binary.RightOperand);
        Escape(left);
        Escape(right);
    }

    private void Match(IIsPatternOperation test)
    {
        var pattern = test.Pattern is INegatedPatternOperation negated ? negated.Pattern : test.Pattern;
        if (pattern is IConstantPatternOperation)
        {
            Inspect(test.Value);
            return;
        }

        var input = Evaluate(test.Value);
        var name = function.Find(pattern);
        foreach (var part in pattern.DescendantsAndSelf().OfType<IPatternOperation>())
        {
            Overwrite(function.Find(part), part.Syntax, isDeclaration: true);
        }

        if (input.Kind == OwnerKind.None && ValueOf(input)?.Status != Status.View)
        {
            return;
        }

        var properties = pattern.ChildOperations.OfType<IPropertySubpatternOperation>();
        if (properties.Any(property => property.Member.ReferencedSymbol()?.ToleratesSpent() == true))
        {
            Forget(input.Variable);
        }
        else if (name is not null)
        {
            Bind(name, input, pattern, test.Value.Unwrap());
        }
        else if (pattern is IBinaryPatternOperation)
        {
            Escape(input);
        }
        else if (!Assertions.IsOnlyReported(test.Value))
        {
            Drop(input);
        }
    }

    private void Bind(Variable name, Operand input, IPatternOperation pattern, IOperation subject)
    {
        if (input.Variable is not null && input.Kind != OwnerKind.None)
        {
            if (!pattern.NarrowedType.IsOwner() || function.Body.IsCaptured(name.Symbol!))
            {
                Escape(input);
            }

            Set(name, new Value(Status.Alias, input.Syntax) { Link = input.Variable });
            return;
        }

        var designation = pattern.Syntax.ChildNodes().OfType<SingleVariableDesignationSyntax>().FirstOrDefault();
        var target = new Operand(designation ?? pattern.Syntax, pattern.NarrowedType);
        StoreInLocal(name, target, input, isDeclaration: true);
        if (input.Kind != OwnerKind.None && pattern is not IDeclarationPatternOperation { MatchesNull: true })
        {
            OnlyOnSuccess(subject, name);
        }
    }

    private void InvalidateFacts(IOperation target)
    {
        if (function.Captures.Resolve(target).ReferencedSymbol() is { } symbol)
        {
            _state = function.Subjects.Invalidate(_state, symbol);
        }
    }

    private void LearnFromAssignment(IOperation target, IOperation value)
    {
        if (function.Subjects.Find(target) is not { } slot)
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
            IInvocationOperation { Type.IsReferenceType: true, TargetMethod.ReturnNullableAnnotation: var annotation }
                when annotation == NullableAnnotation.NotAnnotated
                    || (annotation == NullableAnnotation.None && !isFirstValue) => Fact.NotNull,
            _ => null,
        };
        _state = _state.WithFact(slot, fact);
    }

    /// <summary>What a variable holds once a <c>Try…</c> call or a pattern has succeeded or failed.</summary>
    private readonly record struct Outcome(IOperation Subject, Variable Variable, Value? OnSuccess, Value? OnFailure);
}
