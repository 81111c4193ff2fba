namespace FemLoess.Materials;

internal static class Polyline
{
    /// <summary>A table that is linear between its rising points and held at its ends.</summary>
    public static (double Value, double Slope) At<T>(T points, T values, double x)
        where T : IReadOnlyList<double>
    {
        if (x <= points[0])
            return (values[0], 0);
        for (int i = 1; i < points.Count; i++)
        {
            if (x >= points[i])
                continue;
            double slope = (values[i] - values[i - 1]) / (points[i] - points[i - 1]);
            return (values[i - 1] + slope * (x - points[i - 1]), slope);
        }

        return (values[^1], 0);
    }
}
