using System.Diagnostics.CodeAnalysis;

[assembly: SuppressMessage(
    "Ownership",
    "OWN005",
    Justification = "The snippet shows this mistake.",
    Scope = "member",
    Target = "~M:Docs.Tests.Snippets.ContainerSnippets.ForwardedSnapshot_AfterOneScope_HasReleasedTheCurrentVersion")]
