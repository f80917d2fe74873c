namespace Ownership.Analyzers.Tests.Support;

internal sealed class CurrentCompilerFactAttribute : FactAttribute
{
    public CurrentCompilerFactAttribute() => Skip = Compiler.IsCurrent ? null : "This compiler lacks the syntax.";
}
