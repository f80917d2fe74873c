using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace Docs.FrameworkTests.Web;

// begin-snippet: ui-blazor
public sealed partial class Chart(IJSRuntime js) : ComponentBase, IAsyncDisposable
{
    private readonly AtomicShared<IJSObjectReference> _module = new();
    private Task? _import;

    [Parameter]
    public int[] Points { get; set; } = [];

    protected override Task OnAfterRenderAsync(bool firstRender) => UnlessDisconnectedAsync(async () =>
    {
        if (_import is null or { IsCanceled: true }) // it times out if the connection drops under it
        {
            await (_import = ImportAsync());
        }

        if (_module.TryLoad(out Shared<IJSObjectReference>? module)) // false during the import, and once disposed
        {
            await using (module)
            {
                await module.Value.InvokeVoidAsync("draw", Points);
            }
        }
    });

    public ValueTask DisposeAsync() => _module.DisposeAsync();

    private async Task ImportAsync()
    {
        var imported = await js.InvokeAsync<IJSObjectReference>("import", "./chart.js");
        await _module.TryStoreAsync(Shared.Create(imported, last => UnlessDisconnectedAsync(last.DisposeAsync)));
    }

    private static async Task UnlessDisconnectedAsync(Func<ValueTask> call)
    {
        try
        {
            await call();
        }
        catch (Exception error) when (error is JSDisconnectedException or OperationCanceledException)
        {
            // The browser has gone, or no longer answers.
        }
    }
}
// end-snippet
