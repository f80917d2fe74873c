using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Flow;

/// <summary>
/// The expressions worth keeping facts about: those that are tested, and also set or tested somewhere else. They tie
/// <c>if (keep) { … }</c> to a later <c>if (!keep) { … }</c>.
/// </summary>
internal sealed class Subjects(Captures captures, Body body)
{
    private const int MaxDepth = 6;

    private readonly Dictionary<object, Subject> _subjects = [];
    private readonly Dictionary<ISymbol, List<Subject>> _readers = new(SymbolEqualityComparer.Default);
    private readonly List<Subject> _shared = [];
    private readonly HashSet<ISymbol> _asked = new(SymbolEqualityComparer.Default);
    private bool _keepsAny;

    public IEnumerable<Variable> All => _subjects.Values.Select(subject => subject.Variable);

    /// <summary>Whether any fact is about something that other code can change.</summary>
    public bool HasShared => _shared.Count > 0;

    /// <summary>Whether a path may rest on an assertion, a round's flag, or a change between two tests.</summary>
    public bool IsDoubtful { get; private set; }

    public void NoteTest(IOperation condition, int position) => Note(Test.Of(condition).Subject, position, true);

    public void NoteAssertion(IOperation condition, int position)
    {
        var subject = Test.Of(condition).Subject;
        IsDoubtful |= IsFlag(subject)
            || subject is IInvocationOperation call && call.Arguments.Any(each => each.Value.Unwrap().Type.IsHandle());
        if (IsFlag(subject))
        {
            NoteTest(condition, position);
        }
    }

    /// <summary>Whether only this function's own statements can change it.</summary>
    public bool IsFlag(IOperation subject) => subject.IsBoolean()
        && (subject is IFlowCaptureReferenceOperation
            || (subject is ILocalReferenceOperation { Local: var flag } && !body.IsCaptured(flag)));

    public void NoteWrite(IOperation target, int position) => Note(target, position, false);

    public Variable? Find(IOperation operation) =>
        _keepsAny
        && KeyOf(operation) is { } key
        && _subjects.TryGetValue(key, out var subject)
        && subject.IsWorthKeeping
            ? subject.Variable
            : null;

    /// <summary>Drops the facts that a write to the place makes stale.</summary>
    public State Invalidate(State state, IOperation place) =>
        captures.Resolve(place).ReferencedSymbol() is { } symbol ? Invalidate(state, symbol, isWritten: true) : state;

    /// <summary>Drops the facts about a variable, or only those about the parts of its object.</summary>
    public State Invalidate(State state, ISymbol variable, bool isWritten) =>
        _readers.TryGetValue(variable.Key(), out var readers)
            ? Forget(state, readers.Where(reader => isWritten || reader.LooksInside))
            : state;

    /// <summary>Drops the facts that any other code can make stale.</summary>
    public State ForgetShared(State state) => Forget(state, _shared);

    private static State Forget(State state, IEnumerable<Subject> subjects) =>
        subjects.Aggregate(state, (rest, subject) => rest.WithFact(subject.Variable, null));

    private bool CanChange(IOperation part) => part switch
    {
        { ConstantValue.HasValue: true } => false,
        IInvocationOperation call => call.Instance?.Type?.CanBeReleased() == true
            || call.TargetMethod.Summary()?.Members.Any() == true,
        IMemberReferenceOperation { Instance.Type.IsValueType: true } => false,
        IMemberReferenceOperation { Instance.Type.SpecialType: SpecialType.System_String } => false,
        IPropertyReferenceOperation { Instance.Type: IArrayTypeSymbol } => false,
        IFieldReferenceOperation { Field: var field } => !field.IsReadOnly && !CallGraph.IsSettled(field),
        IPropertyReferenceOperation { Property: var property } => property.SetMethod is { } setter
            ? !setter.IsInitOnly && !(property.IsAutoProperty() && CallGraph.IsSettled(property))
            : !(property.IsInProject() && property.BackingField() is not null),
        _ => part.ReferencedSymbol() is { } variable && !body.CanFollow(variable),
    };

    private static bool IsState(IOperation part) => part switch
    {
        IFieldReferenceOperation or IPropertyReferenceOperation => !part.Type.IsOwner() && !part.ConstantValue.HasValue,
        _ => (part as IInvocationOperation)?.TargetMethod.Name.StartsWithAny(Conventions.Asking) == true,
    };

    private void Note(IOperation operation, int position, bool isTest)
    {
        foreach (var part in captures.Resolve(operation).DescendantsAndSelf().Where(IsState))
        {
            IsDoubtful |= !_asked.Add(part.ReferencedSymbol() ?? ((IInvocationOperation)part).TargetMethod) && isTest;
        }
        IsDoubtful |= isTest && operation is ILocalReferenceOperation { Local: var flag } && operation.IsBoolean()
            && flag.DeclaringSyntaxReferences is [var place] && place.GetSyntax().Ancestors().Any(Nodes.IsLoop);
        if (KeyOf(operation) is not { } key)
        {
            return;
        }

        if (!_subjects.TryGetValue(key, out var subject))
        {
            subject = new Subject(new Variable(_subjects.Count, null));
            _subjects.Add(key, subject);
        }

        var wasWorthKeeping = subject.IsWorthKeeping;
        subject.Variable.Mention(position);
        subject.Mentions++;
        subject.IsTested |= isTest;
        if (subject.IsWorthKeeping && !wasWorthKeeping)
        {
            _keepsAny = true;
            RegisterAsReader(subject, operation);
        }
    }

    private void RegisterAsReader(Subject subject, IOperation operation)
    {
        foreach (var part in captures.Resolve(operation).DescendantsAndSelf())
        {
            var resolved = captures.Resolve(part);
            if (CanChange(resolved))
            {
                _shared.AddRange(_shared.LastOrDefault() == subject ? [] : [subject]);
                subject.LooksInside |= resolved.ChildOperations.Any(whole => whole is not IInstanceReferenceOperation);
            }

            var code = (resolved as IInvocationOperation)?.TargetMethod
                ?? (resolved as IPropertyReferenceOperation)?.Property.GetMethod;
            foreach (var symbol in (code.Summary()?.Members ?? []).Append(resolved.ReferencedSymbol())
                .OfType<ISymbol>())
            {
                if (!_readers.TryGetValue(symbol.Key(), out var readers))
                {
                    _readers.Add(symbol.Key(), readers = []);
                }

                readers.Add(subject);
            }
        }
    }

    private object? KeyOf(IOperation operation) => captures.Resolve(operation) switch
    {
        IFlowCaptureOperation capture => capture.Id,
        IFlowCaptureReferenceOperation reference => reference.Id,
        ILocalReferenceOperation local => local.Local,
        ISimpleAssignmentOperation assignment => KeyOf(assignment.Target),
        var other => Spell(other, MaxDepth),
    };

    // Null for anything that may give another answer when asked twice.
    private string? Spell(IOperation operation, int depth) => depth == 0 ? null : captures.Resolve(operation) switch
    {
        { ConstantValue: { HasValue: true } constant } => $"'{constant.Value}'",
        ILocalReferenceOperation { Local: var local } =>
            $"{local.Name}@{local.Locations.FirstOrDefault()?.SourceSpan.Start}",
        IParameterReferenceOperation parameter => parameter.Parameter.Name,
        IInstanceReferenceOperation => "this",
        IPropertyReferenceOperation { Arguments.IsEmpty: false } => null,
        IMemberReferenceOperation { Member: var member } when member.IsVolatile() && !member.Has(Role.StaysTrue) =>
            null,
        IPropertyReferenceOperation { Property.GetMethod: var getter } when getter.Summary()?.IsVolatile == true =>
            null,
        IMemberReferenceOperation { Instance: null } member =>
            $"{member.Member.ContainingType.Name}.{member.Member.Name}",
        IMemberReferenceOperation { Instance: { } instance } member when Spell(instance, depth - 1) is { } owner =>
            $"{owner}.{member.Member.Name}",
        IIsPatternOperation test when Spell(test.Value, depth - 1) is { } value => $"{value} is {test.Pattern.Syntax}",
        IIsTypeOperation test when Spell(test.ValueOperand, depth - 1) is { } value => $"{value} is {test.TypeOperand}",
        IInvocationOperation call when IsQuestion(call) => SpellCall(call, depth - 1),
        IBinaryOperation binary
            when Spell(binary.LeftOperand, depth - 1) is { } left
                && Spell(binary.RightOperand, depth - 1) is { } right =>
            $"({left} {(int)(Test.Opposite(binary.OperatorKind) ?? binary.OperatorKind)} {right})",
        _ => null,
    };

    private static bool IsQuestion(IInvocationOperation call) =>
        call.IsBoolean() && call.TargetMethod.IsQuestion() && call.TargetMethod.Summary()?.IsVolatile != true;

    private string? SpellCall(IInvocationOperation call, int depth)
    {
        var parts = call.ChildOperations
            .Select(part => Spell((part as IArgumentOperation)?.Value ?? part, depth))
            .ToList();
        return parts.Contains(null) ? null : $"{call.TargetMethod.Name}({string.Join(", ", parts)})";
    }

    private sealed class Subject(Variable variable)
    {
        public Variable Variable { get; } = variable;

        public int Mentions { get; set; }

        public bool IsTested { get; set; }

        /// <summary>Whether it reads a part of an object that a method of that object may change.</summary>
        public bool LooksInside { get; set; }

        public bool IsWorthKeeping => IsTested && Mentions > 1;
    }
}
