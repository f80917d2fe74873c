using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Ownership.Benchmarks;

/// <summary>Draws our time as a share of each peer's, one bar for each work and peer.</summary>
internal static class RatioChart
{
    public static string Draw(IReadOnlyList<Result> results)
    {
        var bars = (
            from ours in results
            where ours.Method == "Ours"
            from peer in results
            where peer.Work == ours.Work && !peer.Method.StartsWith("Ours", StringComparison.Ordinal)
            select (Label: $"{ours.Work}: {peer.Name}", Ratio: ours.Nanoseconds / peer.Nanoseconds)).Reverse().ToList();

        var chart = new PlotModel
        {
            Title = "Our time, divided by the peer's",
            Subtitle = "Below 1 (blue) Ownership is faster; above 1 (orange) it is slower",
            Background = OxyColors.White,
            DefaultFont = "Arial, sans-serif",

            // The exporter only guesses the size of text, and guesses short.
            Padding = new OxyThickness(24),
            PlotMargins = new OxyThickness(left: 320, top: 0, right: 0, bottom: 20),
        };
        chart.Axes.Add(new CategoryAxis
        {
            Position = AxisPosition.Left,
            ItemsSource = bars.Select(bar => bar.Label),
            GapWidth = 0.4,
        });
        chart.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Minimum = 0,
            MaximumPadding = 0.1,
            ExtraGridlines = [1],
        });
        var series =
            new BarSeries { LabelFormatString = "{0:0.00}", LabelPlacement = LabelPlacement.Outside, LabelMargin = 4 };
        series.Items.AddRange(bars.Select(
            bar => new BarItem(bar.Ratio) { Color = OxyColor.Parse(bar.Ratio <= 1 ? "#2b6cb0" : "#dd6b20") }));
        chart.Series.Add(series);
        return SvgExporter.ExportToString(chart, width: 920, height: 150 + (22 * bars.Count), isDocument: true);
    }
}
