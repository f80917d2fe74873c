namespace Ownership.PendingIo;

internal sealed record Case(string Name, Action Run)
{
    /// <summary>Releases a buffer of this kind, whose next user must notice nothing.</summary>
    public static Case With(BufferKind kind, string name, Action<DoomedBuffer> run) => new($"{name}, {kind}", () =>
    {
        var buffer = new DoomedBuffer(kind);
        run(buffer);
        buffer.CheckAfterwards();
    });
}
