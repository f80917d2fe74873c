namespace Ownership.Analyzers.Tests.Support;

internal sealed class CurrentCompilerTheoryAttribute : TheoryAttribute
{
    public CurrentCompilerTheoryAttribute() =>
        Skip = Compiler.IsCurrent ? null : "This does not depend on the compiler.";
}
