namespace HotReload;

/// <summary>Lets the program show that every price list that it opened was closed.</summary>
internal sealed class MappingCount
{
    private int _opened;
    private int _closed;

    public int Opened => Volatile.Read(ref _opened);

    public int Closed => Volatile.Read(ref _closed);

    public void NoteOpened() => Interlocked.Increment(ref _opened);

    public void NoteClosed() => Interlocked.Increment(ref _closed);
}
