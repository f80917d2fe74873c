namespace Ownership.Analyzers.Summaries;

/// <summary>Which members of one type name which others. Overloads count as one.</summary>
internal sealed class CallGraph
{
    private const int ManyFields = 64;

    private static readonly Memo<INamedTypeSymbol, CallGraph> Known = new(type => new CallGraph(type));

    private readonly INamedTypeSymbol _type;
    private readonly ILookup<string, (string User, SyntaxNode Site)> _uses;
    private readonly ILookup<string, string> _named;
    private readonly ILookup<string, IMethodSymbol> _methods;
    private readonly HashSet<string> _helpers;
    private readonly HashSet<string> _changing;
    private readonly HashSet<string> _outsideDisposal;
    private readonly HashSet<string> _closing;
    private readonly int _maxReaching;

    private CallGraph(INamedTypeSymbol type)
    {
        _type = type;
        _maxReaching = type.GetMembers().OfType<IFieldSymbol>().Count() > ManyFields ? ManyFields : int.MaxValue;
        _methods = type.GetMembers().OfType<IMethodSymbol>().ToLookup(NameOf);
        var names = new HashSet<string>(type.GetMembers().Select(NameOf));
        names.UnionWith(type.PrimaryParameters().Select(parameter => parameter.Name));
        var all = type.DeclaringSyntaxReferences
            .SelectMany(part => part.GetSyntax().ChildNodes())
            .SelectMany(member => member.DescendantNodes().Select(site => (Name: NameAt(site), member, site)))
            .Where(use => use.Name is not null)
            .ToList();
        SealsSomething = all.Exists(use => use.Name.MayDo(Effect.Seals));
        _uses = all.Where(use => names.Contains(use.Name!))
            .ToLookup(use => use.Name!, use => (NameOf(use.member), use.site));
        _named = _uses.SelectMany(uses => uses.Select(use => (use.User, uses.Key))).ToLookup(x => x.User, x => x.Key);
        _helpers = [.. _uses.Where(uses =>
            uses.All(use => IsCall(use.Site) || !IsOwn(use.Site)) && uses.Any(use => IsFromElsewhere(use, uses.Key)))
            .Select(uses => uses.Key)];
        _changing = [.. _uses.Where(uses => uses.Any(use => IsChangedAt(use.Site))).Select(uses => uses.Key)];

        var entries = type.GetMembers().OfType<IMethodSymbol>().Where(member => !IsHelper(member)).ToList();
        _outsideDisposal = ReachedFrom(entries.Where(entry => !entry.IsNamedForDisposal()));
        _closing = ReachedFrom(entries.Where(Conventions.IsNamedForClosing));
    }

    /// <summary>Whether the type anywhere completes a channel, or fails a task source.</summary>
    public bool SealsSomething { get; }

    public static CallGraph Of(INamedTypeSymbol type) => Known.Of(type.OriginalDefinition);

    /// <summary>The name of a member, without the interface of an explicit implementation.</summary>
    public static string NameOf(ISymbol member) =>
        (member as IMethodSymbol)?.AssociatedSymbol is { } property ? NameOf(property)
        : member.Name.Substring(member.Name.LastIndexOf('.') + 1);

    /// <summary>The name of the member that a node is in.</summary>
    public static string NameOf(SyntaxNode node) => node.FirstAncestorOrSelf<MemberDeclarationSyntax>() switch
    {
        MethodDeclarationSyntax method => method.Identifier.ValueText,
        PropertyDeclarationSyntax property => property.Identifier.ValueText,
        IndexerDeclarationSyntax => "this[]",
        DestructorDeclarationSyntax => "Finalize",
        _ => "ctor",
    };

    /// <summary>Whether a name may be a method of this object, as an argument's or another's member is not.</summary>
    public static bool IsOwn(SyntaxNode site) => site.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == site => access.Expression is ThisExpressionSyntax
            || access.Expression.ToString() == site.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Identifier.Text,
        AssignmentExpressionSyntax assignment => assignment.Left != site,
        var other => other is not (NameColonSyntax or NameEqualsSyntax or MemberBindingExpressionSyntax),
    };

    public static bool IsCall(SyntaxNode site) =>
        site is not SimpleNameSyntax
        || (site.Whole().Parent is MemberBindingExpressionSyntax binding ? binding : site.Whole()).Parent
            is InvocationExpressionSyntax or ArgumentSyntax
            {
                Parent.Parent: InvocationExpressionSyntax
                {
                    Expression: IdentifierNameSyntax { Identifier.Text: "nameof" },
                }
            };

    /// <summary>
    /// Whether all the callers of a member are known: it is private, is called, and is made no delegate.
    /// </summary>
    public bool IsHelper(ISymbol member) =>
        member is IMethodSymbol
        {
            DeclaredAccessibility: Accessibility.Private,
            MethodKind: MethodKind.Ordinary or MethodKind.Constructor,
        }
        && _helpers.Contains(NameOf(member));

    /// <summary>
    /// Whether only a constructor can write a field or an auto-property, and so it is as good as read-only.
    /// </summary>
    public static bool IsSettled(ISymbol member) =>
        member is { IsStatic: false } && member.IsInProject()
        && ((member as IPropertySymbol)?.SetMethod ?? member).DeclaredAccessibility == Accessibility.Private
        && !Of(member.ContainingType)._changing.Contains(member.Name);

    public IEnumerable<SyntaxNode> CallsOf(ISymbol member) => _uses[NameOf(member)].Select(use => use.Site);

    public IEnumerable<IMethodSymbol> CallersOf(ISymbol member) =>
        _uses[NameOf(member)].Select(use => use.User).Where(user => user != NameOf(member)).Distinct()
            .SelectMany(user => _methods[user]);

    public bool IsOnlyForDisposal(ISymbol helper) =>
        _closing.Contains(NameOf(helper)) && !_outsideDisposal.Contains(NameOf(helper));

    public bool IsForClosing(ISymbol helper) => _closing.Contains(NameOf(helper));

    /// <summary>The names of these members, and of all that they may run.</summary>
    public HashSet<string> ReachedFrom(IEnumerable<ISymbol> starts) =>
        Close(starts.Select(NameOf), name => _named[name]);

    /// <summary>The methods and accessors that name a member, or may run code that does.</summary>
    /// <returns>Null if they are so many that asking for each field of the type would not be linear.</returns>
    public IEnumerable<IMethodSymbol>? Reaching(ISymbol member) =>
        Close([NameOf(member)], name => _uses[name].Select(use => use.User), _maxReaching) is var names
        && names.Count <= _maxReaching
            ? names.SelectMany(name => _methods[name])
            : null;

    private static bool IsChangedAt(SyntaxNode site) =>
        site.Ancestors().FirstOrDefault(outer => outer is MemberDeclarationSyntax || Nodes.IsFunction(outer))
            is not ConstructorDeclarationSyntax
        && site.Whole() is var whole
        && (whole is PostfixUnaryExpressionSyntax || whole.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Left == whole,
            PrefixUnaryExpressionSyntax prefix => !prefix.IsKind(SyntaxKind.LogicalNotExpression),
            ArgumentSyntax argument => argument.RefKindKeyword != default || argument.Parent is TupleExpressionSyntax,
            var other => other is RefExpressionSyntax,
        });

    private bool IsFromElsewhere((string User, SyntaxNode Site) use, string name) =>
        use.User != name || name == "ctor" || _type.GetMembers(name).Length > 1;

    private string? NameAt(SyntaxNode node) => node switch
    {
        SimpleNameSyntax name => name.Identifier.ValueText,
        ObjectCreationExpressionSyntax creation =>
            creation.Type.GetFirstToken().ValueText == _type.Name ? "ctor" : null,
        ImplicitObjectCreationExpressionSyntax => "ctor",
        ConstructorInitializerSyntax { ThisOrBaseKeyword.Text: "this" } => "ctor",
        _ => null,
    };

    public static HashSet<string> Close(
        IEnumerable<string> starts, Func<string, IEnumerable<string>> next, int most = int.MaxValue)
    {
        var reached = new HashSet<string>(starts);
        var due = new Stack<string>(reached);
        while (due.Count > 0 && reached.Count <= most)
        {
            foreach (var name in next(due.Pop()).Where(reached.Add))
            {
                due.Push(name);
            }
        }

        return reached;
    }
}
