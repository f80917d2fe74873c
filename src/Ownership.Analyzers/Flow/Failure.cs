namespace Ownership.Analyzers.Flow;

/// <summary>Why a path is on its way to a <c>catch</c>, or out of the method.</summary>
internal sealed record Failure(Risk Risk, SyntaxNode Site)
{
    /// <summary>Whether the exception may be an <see cref="OperationCanceledException"/>.</summary>
    public bool IsCancellable { get; init; }

    /// <summary>Whether it is so rare that only a <c>catch</c> makes it count at all.</summary>
    public bool IsOnlyIfCaught { get; init; }

    /// <summary>Whether it is a null argument that is refused, or a stub.</summary>
    public bool IsExcused { get; init; }

    /// <summary>The member of the library that would not leave an owner behind here, if there is one.</summary>
    public string? Remedy { get; init; }
}
