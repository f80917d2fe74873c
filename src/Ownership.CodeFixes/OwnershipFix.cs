using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Editing;

namespace Ownership.CodeFixes;

/// <summary>A fix that edits nodes of one document. One fix and Fix All take the same path.</summary>
public abstract class OwnershipFix : CodeFixProvider
{
    private protected OwnershipFix()
    {
    }

    private protected abstract string Title { get; }

    public sealed override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(
        async (context, document, diagnostics) =>
            await FixAsync(document, diagnostics, context.CancellationToken).ConfigureAwait(false));

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var model = await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (var diagnostic in context.Diagnostics)
        {
            if (model is not null && FindTarget(diagnostic, model) is not null)
            {
                var action = CodeAction.Create(Title, token => FixAsync(context.Document, [diagnostic], token), Title);
                context.RegisterCodeFix(action, diagnostic);
            }
        }
    }

    /// <summary>The node of the document to edit, or null if this fix does not apply.</summary>
    private protected abstract SyntaxNode? FindTarget(Diagnostic diagnostic, SemanticModel model);

    /// <summary>Edits a target once, for all the diagnostics that lead to it.</summary>
    private protected abstract void Edit(DocumentEditor editor, SyntaxNode target, IEnumerable<Diagnostic> faults);

    private protected static SyntaxNode NodeAt(Location location, SemanticModel model) =>
        model.SyntaxTree.GetRoot().FindNode(location.SourceSpan, getInnermostNodeForTie: true);

    private async Task<Document> FixAsync(
        Document document, IEnumerable<Diagnostic> diagnostics, CancellationToken token)
    {
        var editor = await DocumentEditor.CreateAsync(document, token).ConfigureAwait(false);

        // Backwards, so that an inner node is edited before the one around it.
        var targets = diagnostics
            .GroupBy(diagnostic => FindTarget(diagnostic, editor.SemanticModel))
            .Where(group => group.Key is not null)
            .OrderByDescending(group => group.Key!.SpanStart);
        foreach (var target in targets)
        {
            Edit(editor, target.Key!, target);
        }

        return editor.GetChangedDocument();
    }
}
