using FemLoess.Solver;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FemLoess.Cli;

/// <summary>Draws the factor against displacement. A curve that levels off shows that a mechanism has formed.</summary>
internal static class SafetyPlot
{
    private static readonly OxyColor Ink = OxyColor.Parse("#1f5a96"), Limit = OxyColor.Parse("#b03a2e");

    public static string Svg(StageResult stage)
    {
        var curve = new LineSeries { Color = Ink, MarkerType = MarkerType.Circle, MarkerFill = Ink, MarkerSize = 3 };
        curve.Points.AddRange(stage.Steps.Where(step => step.Factor is not null)
            .Select(step => new DataPoint(1000 * step.Movement, step.Factor!.Value)));

        var plot = new PlotModel
        {
            Title = stage.Stage.Name,
            Subtitle = stage.Safety is { } safety
                ? $"Factor of safety {Figures.Safety(safety)}"
                : "The stage did not finish: this curve gives no factor of safety",
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            Padding = new OxyThickness(12, 12, 24, 12),
            Series = { curve },
            Axes =
            {
                Style(new() { Position = AxisPosition.Bottom, Minimum = 0 }, "Largest displacement [mm]"),
                Style(new() { Position = AxisPosition.Left, MinimumRange = 0.05 }, "Strength reduction factor"),
            },
        };
        if (stage.Safety?.Factor is { } factor)
        {
            plot.Annotations.Add(new LineAnnotation
            {
                Type = LineAnnotationType.Horizontal,
                Y = factor,
                Color = Limit,
                Layer = AnnotationLayer.BelowSeries,
            });
        }

        return SvgExporter.ExportToString(plot, width: 720, height: 460, isDocument: true);
    }

    private static LinearAxis Style(LinearAxis axis, string title)
    {
        (axis.Title, axis.AxisTitleDistance) = (title, 12);
        (axis.MinimumPadding, axis.MaximumPadding) = (0.06, 0.06);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#e4e4e4"));
        return axis;
    }
}
