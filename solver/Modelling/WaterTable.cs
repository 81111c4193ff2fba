using System.Collections.Immutable;

namespace FemLoess.Solver;

/// <summary>The level at which pore pressure is zero, as a line over x that is held level beyond its ends.</summary>
public sealed class WaterTable
{
    private WaterTable(ImmutableArray<(double X, double Level)> points) => Points = points;

    /// <summary>No water anywhere.</summary>
    public static WaterTable None { get; } = new([(0, double.NegativeInfinity)]);

    internal ImmutableArray<(double X, double Level)> Points { get; }

    public static WaterTable At(double level) => new([(0, level)]);

    /// <summary>A line through points in order of x, from either end.</summary>
    public static WaterTable Through(IEnumerable<(double X, double Level)> points)
    {
        ImmutableArray<(double X, double Level)> line = [.. points];
        return new(line.Length > 1 && line[0].X > line[^1].X ? [.. line.Reverse()] : line);
    }

    internal double LevelAt(double x)
    {
        if (x <= Points[0].X)
            return Points[0].Level;
        for (int i = 1; i < Points.Length; i++)
        {
            var (left, right) = (Points[i - 1], Points[i]);
            if (x < right.X)
                return double.Lerp(left.Level, right.Level, (x - left.X) / (right.X - left.X));
        }

        return Points[^1].Level;
    }
}
