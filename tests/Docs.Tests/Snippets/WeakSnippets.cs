using Ownership;

namespace Docs.Tests.Snippets;

public sealed class WeakSnippets : Audited
{
    [Fact]
    public async Task Weak_OwnerEnds_Expires()
    {
        // begin-snippet: guide-weak
        var owner = Shared.Create(new MemoryStream());
        Weak<MemoryStream> weak = owner.ToWeak();

        using (Shared<MemoryStream>? locked = weak.Lock())
        {
            locked?.Value.WriteByte(42);
        }

        owner.Dispose();
        await weak.WhenExpired(); // Waits for any other owners, and for the release.
        Assert.True(weak.IsExpired);
        // end-snippet
    }

    [Fact]
    public void CreateCyclic_Returned_ItsWeakLocks()
    {
        // begin-snippet: guide-cyclic
        using Shared<Window> window = Shared.CreateCyclic<Window>(self => new Window(new Button(Parent: self)));
        // end-snippet

        using Shared<Window>? parent = window.Value.Close.Parent.Lock();
        Assert.Same(window.Value, parent?.Value);
    }

    private sealed record Window(Button Close);

    private sealed record Button(Weak<Window> Parent);
}
