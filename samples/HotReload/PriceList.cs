using System.IO.MemoryMappedFiles;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace HotReload;

/// <summary>One version of the prices, in mapped memory that only <see cref="Dispose"/> gives back in time.</summary>
/// <remarks>
/// It maps a copy. A mapping of the data file itself would change under its readers when the file is overwritten, and
/// end the process when the file is cut short.
/// </remarks>
internal sealed class PriceList : IDisposable
{
    private readonly MemoryMappedViewAccessor _view;
    private readonly DisposeScope _resources;
    private readonly int _count;

    private PriceList(PriceFile file, MappingCount mappings)
    {
        (Version, _count) = (file.Version, file.Prices.Length);
        using var scope = new DisposeScope();
        scope.Defer(mappings.NoteClosed);
        mappings.NoteOpened();
        MemoryMappedFile map = scope.Add(MemoryMappedFile.CreateNew(mapName: null, (long)_count * sizeof(int)));
        _view = scope.Add(map.CreateViewAccessor());
        _view.WriteArray(position: 0, file.Prices, offset: 0, _count);
        _resources = scope.Move();
    }

    public int Version { get; }

    public static async Task<PriceList> OpenAsync(IServiceProvider services, CancellationToken cancellationToken)
    {
        string path = Path.Combine(services.GetRequiredService<IHostEnvironment>().ContentRootPath, PriceFile.Name);
        PriceFile file = await PriceFile.ReadAsync(path, cancellationToken);
        return new PriceList(file, services.GetRequiredService<MappingCount>());
    }

    public int? Find(int item) => item >= 0 && item < _count ? _view.ReadInt32((long)item * sizeof(int)) : null;

    public void Dispose() => _resources.Dispose();
}
