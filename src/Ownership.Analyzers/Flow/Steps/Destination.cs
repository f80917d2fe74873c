namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Where an owner is handed over to.</summary>
internal enum Destination
{
    /// <summary>A field, a collection or a channel.</summary>
    Store,

    /// <summary>The caller, through a signature that promises a new owner.</summary>
    Caller,

    /// <summary>The caller, through a signature that may either give or lend.</summary>
    CallerOrLoan,

    /// <summary>A <c>[TakesOwnership]</c> parameter of a user's method, or a channel's receiver.</summary>
    Callee,

    /// <summary>A library method that moves out of its argument.</summary>
    Library,

    /// <summary>A parameter that keeps the handle unmoved, as that of <c>DisposeScope.Add</c> does.</summary>
    Keeper,
}
