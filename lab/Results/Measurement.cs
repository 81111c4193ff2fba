namespace FemLoess.Lab;

/// <summary>Something that was measured in a real test.</summary>
internal abstract record Measurement(string Name, Measure Measure)
{
    public abstract Comparison Compare(LabResult result);
}

/// <summary>Measured against computed.</summary>
/// <param name="Measurement">What was measured.</param>
/// <param name="Pairs">The points that could be compared.</param>
/// <param name="LeftOut">How many could not, because the computed test has no single value there.</param>
internal sealed record Comparison(
    Measurement Measurement, IReadOnlyList<(double Measured, double Computed)> Pairs, int LeftOut)
{
    /// <summary>Null for a curve.</summary>
    public double? Measured => (Measurement as MeasuredValue)?.Value;

    public double? Computed => Measurement is MeasuredValue && Pairs is [var pair] ? pair.Computed : null;

    /// <summary>Computed less measured for a single value, and the root mean square of that for a curve.</summary>
    public double Error => Computed - Measured ?? RootMeanSquare(Pairs.Select(pair => pair.Computed - pair.Measured));

    /// <summary>The error over the largest measured value.</summary>
    public double RelativeError => Error / Pairs.Select(pair => Math.Abs(pair.Measured)).DefaultIfEmpty().Max();

    public static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(values.Select(value => value * value).DefaultIfEmpty(double.NaN).Average());
}

/// <summary>A single value, such as q at the peak.</summary>
internal sealed record MeasuredValue(Figure Figure, double Value) : Measurement(Figure.Name, Figure.Measure)
{
    public override Comparison Compare(LabResult result) =>
        result.Status != TestStatus.Failed && Figure.Of(result) is var computed && double.IsFinite(computed)
            ? new(this, [(Value, computed)], LeftOut: 0)
            : new(this, [], LeftOut: 1);
}

/// <summary>A point of a curve. Its leg, counted from 0, tells loading from unloading.</summary>
internal readonly record struct MeasuredPoint(double X, double Y, int? Leg = null);

/// <summary>One column against another.</summary>
internal sealed record MeasuredCurve(Column Along, Column Column, IReadOnlyList<MeasuredPoint> Points)
    : Measurement(Column.Name, Column.Measure)
{
    public override Comparison Compare(LabResult result)
    {
        MeasuredPoint[] curve =
            [.. result.Readings.Select(at => new MeasuredPoint(Along.Of(at), Column.Of(at), at.Leg))];
        double near = 1e-7 * curve.Select(point => Math.Abs(point.X)).DefaultIfEmpty().Max();
        double alike = 1e-4 * curve.Select(point => Math.Abs(point.Y)).DefaultIfEmpty().Max();
        (double, double)[] pairs = [.. Points
            .Select(point => (point.Y, Computed: Interpolate(curve, point, near, alike)))
            .Where(pair => double.IsFinite(pair.Computed))];
        return new(this, pairs, Points.Count - pairs.Length);
    }

    /// <summary>NaN where the curve never passes the point, or passes it at different heights.</summary>
    private static double Interpolate(MeasuredPoint[] curve, MeasuredPoint point, double near, double alike)
    {
        double found = double.NaN;
        bool isAmbiguous = false, moves = false;
        for (int i = 1; i < curve.Length; i++)
        {
            var (a, b) = (curve[i - 1], curve[i]);
            if (point.Leg is not null && point.Leg != b.Leg)
                continue;
            bool isStill = Math.Abs(b.X - a.X) <= near;
            moves |= !isStill;
            if (point.X < Math.Min(a.X, b.X) - near || point.X > Math.Max(a.X, b.X) + near)
                continue;
            double y = isStill ? b.Y : double.Lerp(a.Y, b.Y, Math.Clamp((point.X - a.X) / (b.X - a.X), 0, 1));
            isAmbiguous |= Math.Abs(y - found) > alike;
            found = y;
        }

        // A named leg that stands still, like soaking under a constant load, is read at its end.
        return isAmbiguous && (moves || point.Leg is null) ? double.NaN : found;
    }
}
