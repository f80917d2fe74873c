using System.IO.MemoryMappedFiles;

namespace HotReload;

/// <summary>A memory-mapped file of 32-bit numbers: its version, then the price of each item in cents.</summary>
internal sealed class PriceList : IDisposable
{
    private readonly MemoryMappedViewAccessor _view;
    private readonly DisposeScope _resources;

    public PriceList(string path)
    {
        using var scope = new DisposeScope();
        FileStream file = scope.Add(Files.OpenToRead(path));
        if (file.Length == 0 || file.Length % sizeof(int) != 0)
        {
            throw new InvalidDataException($"'{path}' is not a price list: it has {file.Length} bytes.");
        }

        MemoryMappedFile map = scope.Add(MemoryMappedFile.CreateFromFile(
            file, mapName: null, capacity: 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true));
        _view = scope.Add(map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read));
        Count = (file.Length / sizeof(int)) - 1;
        _resources = scope.Move();
    }

    public long Count { get; }

    public int Version => _view.ReadInt32(0);

    public static void Write(string path, int version, IEnumerable<int> prices)
    {
        using var writer = new BinaryWriter(new FileStream(path, FileMode.CreateNew, FileAccess.Write));
        foreach (int number in prices.Prepend(version))
        {
            writer.Write(number);
        }
    }

    public int? Find(int item) => item >= 0 && item < Count ? _view.ReadInt32((item + 1L) * sizeof(int)) : null;

    public void Dispose() => _resources.Dispose();
}
