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
    public void Session_Subscribed_IsKeptByTheList()
    {
        List<Shared<Session>> subscribers = [];
        using (var session = Shared.Create(new Session()))
        {
            session.Value.Subscribe(subscribers);
            Assert.Equal(2, session.UseCount);
        }

        Assert.Equal(1, Assert.Single(subscribers).UseCount);
        subscribers.DisposeAll();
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

    // begin-snippet: guide-from-this
    sealed class Session : EnableSharedFromThis<Session>
    {
        public void Subscribe(List<Shared<Session>> subscribers) => subscribers.Add(SharedFromThis());
    }
    // end-snippet

    private sealed record Window(Button Close);

    private sealed record Button(Weak<Window> Parent);
}
