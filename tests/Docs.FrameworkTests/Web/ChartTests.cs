using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.JSInterop;

namespace Docs.FrameworkTests.Web;

public sealed class ChartTests : XunitAudited, IAsyncLifetime
{
    private static readonly TimeSpan s_patience = TimeSpan.FromMinutes(1);

    private readonly BunitContext _context = new();
    private readonly Browser _browser = new();
    private readonly IRenderedComponent<Page> _page;
    private bool _expectsFailure;

    public ChartTests()
    {
        _context.Services.AddSingleton<IJSRuntime>(_browser);
        _page = _context.Render<Page>();
    }

    [Fact]
    public async Task Dispose_AfterDrawing_ReleasesTheModule()
    {
        await RenderUntilIdleAsync();

        await RemoveAsync();

        _browser.Answer(await _browser.ExpectAsync(Browser.Release, "[7]"));
    }

    [Fact]
    public async Task Dispose_DuringTheImport_ReleasesTheLateModuleWithoutBlockingOrDrawing()
    {
        await ShowAsync([]);
        long import = await _browser.ExpectAsync("import");

        await RemoveAsync();
        await AnswerImportAsync(import);
        long release = await _browser.ExpectAsync(Browser.Release, "[7]");

        // A circuit takes its answers on the dispatcher, so this would hang if the release blocked it.
        await _context.Renderer.Dispatcher.InvokeAsync(() => _browser.Answer(release)).WaitAsync(s_patience);
    }

    [Fact]
    public async Task Dispose_DuringADraw_ReleasesTheModuleAfterIt()
    {
        long draw = await RenderUntilDrawAsync();

        await RemoveAsync();
        Assert.False(_browser.HasCalls);
        _browser.Answer(draw);

        _browser.Answer(await _browser.ExpectAsync(Browser.Release, "[7]"));
    }

    [Fact]
    public async Task Render_AgainDuringTheImport_ImportsOnceAndDrawsTheLatestPoints()
    {
        await ShowAsync([1]);
        long import = await _browser.ExpectAsync("import");

        await ShowAsync([2]);
        await AnswerImportAsync(import);

        _browser.Answer(await _browser.ExpectAsync("draw", "[[2]]"));
        await RemoveAsync();
        _browser.Answer(await _browser.ExpectAsync(Browser.Release));
    }

    [Fact]
    public async Task Import_Fails_ReachesTheRendererAndLeavesNothingToRelease()
    {
        await ShowAsync([]);

        _browser.Fail(await _browser.ExpectAsync("import"));

        await AssertReportedAsync();
        await RemoveAsync();
    }

    [Fact]
    public async Task Import_LostWhileTheCircuitReconnects_IsMadeAgainAtTheNextRender()
    {
        _browser.FallSilent();
        await ShowAsync([1]);
        _browser.Reconnect();

        // Nothing shows when the lost import times out, and a render before that starts none.
        using var limit = new CancellationTokenSource(s_patience);
        while (!_browser.HasCalls)
        {
            await Task.Delay(1, limit.Token);
            await ShowAsync([2]);
        }

        await AnswerImportAsync(await _browser.ExpectAsync("import"));
        _browser.Answer(await _browser.ExpectAsync("draw", "[[2]]"));
        await RemoveAsync();
        _browser.Answer(await _browser.ExpectAsync(Browser.Release));
    }

    [Fact]
    public async Task Draw_Fails_ReachesTheRendererAndTheModuleIsStillReleased()
    {
        _browser.Fail(await RenderUntilDrawAsync());

        await AssertReportedAsync();
        await RemoveAsync();
        _browser.Answer(await _browser.ExpectAsync(Browser.Release));
    }

    [Fact]
    public async Task Release_OfALateModuleFails_ReachesTheRenderer()
    {
        await ShowAsync([]);
        await RemoveAsync();
        await AnswerImportAsync(await _browser.ExpectAsync("import"));

        _browser.Fail(await _browser.ExpectAsync(Browser.Release));

        await AssertReportedAsync();
    }

    [Fact]
    public async Task Dispose_CircuitIsDisconnected_DoesNotThrow()
    {
        Chart chart = await RenderUntilIdleAsync();
        _browser.IsDisconnected = true;

        Assert.Null(await Record.ExceptionAsync(() => chart.DisposeAsync().AsTask()));
    }

    [Fact]
    public async Task Dispose_BrowserNeverAnswers_EndsAtTheTimeout()
    {
        Chart chart = await RenderUntilIdleAsync();
        _browser.FallSilent();

        Assert.Null(await Record.ExceptionAsync(() => chart.DisposeAsync().AsTask().WaitAsync(s_patience)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Import_EndsAsTheCircuitDisconnects_ReportsNothing(bool isDisposedFirst)
    {
        await ShowAsync([]);
        long import = await _browser.ExpectAsync("import");
        _browser.IsDisconnected = true;
        if (isDisposedFirst)
        {
            await RemoveAsync();
        }

        await AnswerImportAsync(import);
        await RemoveAsync();

        Assert.False(_context.Renderer.UnhandledException.IsCompleted);
    }

    [Fact]
    public async Task Prerender_ThenDispose_MakesNoCall()
    {
        await using (var renderer = new HtmlRenderer(_context.Services, NullLoggerFactory.Instance))
        {
            await renderer.Dispatcher.InvokeAsync(() => renderer.RenderComponentAsync<Chart>(ParameterView.Empty));
        }

        Assert.False(_browser.HasCalls);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await SettleAsync();
        Assert.False(_browser.HasCalls);
        Assert.Equal(_expectsFailure, _context.Renderer.UnhandledException.IsCompleted);
    }

    public override void Dispose()
    {
        using (_browser)
        using (_context)
        {
            base.Dispose();
        }
    }

    private async Task<long> RenderUntilDrawAsync()
    {
        await ShowAsync([]);
        await AnswerImportAsync(await _browser.ExpectAsync("import"));
        return await _browser.ExpectAsync("draw");
    }

    private async Task<Chart> RenderUntilIdleAsync()
    {
        _browser.Answer(await RenderUntilDrawAsync());
        await SettleAsync();
        return _page.FindComponent<Chart>().Instance;
    }

    private async Task AnswerImportAsync(long import)
    {
        // An idle dispatcher borrows the calling thread, so a release that blocks would hang the test on its own.
        await Task.Run(() => _page.InvokeAsync(() => _browser.AnswerWithModule(import))).WaitAsync(s_patience);
        await SettleAsync();
    }

    private Task RemoveAsync() => ShowAsync(null);

    private async Task ShowAsync(int[]? points)
    {
        await _page.InvokeAsync(() => _page.Instance.Show(points)).WaitAsync(s_patience);
        await SettleAsync();
    }

    private async Task AssertReportedAsync()
    {
        _expectsFailure = true;
        Assert.IsType<JSException>(await _context.Renderer.UnhandledException.WaitAsync(s_patience));
    }

    // The dispatcher runs its work in order.
    private Task SettleAsync() => _context.Renderer.Dispatcher.InvokeAsync(() => { }).WaitAsync(s_patience);

    /// <summary>Has a chart while it has points, so that the renderer itself disposes the chart.</summary>
    public sealed class Page : ComponentBase
    {
        private int[]? _points;

        public void Show(int[]? points)
        {
            _points = points;
            StateHasChanged();
        }

        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            if (_points is not null)
            {
                builder.OpenComponent<Chart>(0);
                builder.AddComponentParameter(1, nameof(Chart.Points), _points);
                builder.CloseComponent();
            }
        }
    }
}
