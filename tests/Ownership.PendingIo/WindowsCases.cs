namespace Ownership.PendingIo;

/// <summary>What docs/buffers.md says of a read on Windows that holds no share.</summary>
internal static class WindowsCases
{
    public static IEnumerable<Case> All =>
    [
        Case.With(BufferKind.Rented, "pinned-socket", buffer => ReadWithoutAShare(buffer, Link.Tcp)),
        Case.With(BufferKind.Native, "pinned-socket", buffer => ReadWithoutAShare(buffer, Link.Tcp)),
        Case.With(BufferKind.Rented, "pinned-named-pipe", buffer => ReadWithoutAShare(buffer, Link.NamedPipe)),
        Case.With(BufferKind.Native, "pinned-named-pipe", buffer => ReadWithoutAShare(buffer, Link.NamedPipe)),
        new("blocked-default-named-pipe", () => HarmTheNextUser(Link.DefaultNamedPipe)),
        new("blocked-anonymous-pipe", () => HarmTheNextUser(Link.AnonymousPipe)),
        new("blocked-process", () => HarmTheNextUser(Link.Cat)),
    ];

    // This is the limit, not a promise. It also shows that the cases with a share would see the harm.
    private static void HarmTheNextUser(Func<Link> open)
    {
        var buffer = new DoomedBuffer(BufferKind.Rented);
        ReadWithoutAShare(buffer, open);
        Check.That(buffer.HasHarmedNextUser, "A blocked read did no harm, so docs/buffers.md is out of date.");
    }

    private static void ReadWithoutAShare(DoomedBuffer buffer, Func<Link> open)
    {
        using Link link = open();
        Task pending = new WatchedStream(link.Reader).ReadAsync(buffer.Memory).AsTask();
        buffer.Release();
        link.Send();
        Check.Wait(pending);
    }
}
