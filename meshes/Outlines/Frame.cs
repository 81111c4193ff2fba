namespace FemLoess.Meshes;

/// <summary>
/// Local coordinates, from the lower left of the ground. The shift is done in decimal, so that a section typed in
/// survey-grid coordinates gets the very mesh that it gets at the origin.
/// </summary>
internal sealed class Frame
{
    private readonly decimal left, bottom;

    public Frame(IEnumerable<Stroke> strokes)
    {
        Vec3[] corners = [.. strokes.Where(stroke => stroke.IsRegion).SelectMany(stroke => stroke.Points)];
        Vec3 min = corners.Aggregate(Vec3.Min);
        (left, bottom) = ((decimal)min.X, (decimal)min.Y);
        Vec3 span = ToLocal(corners.Aggregate(Vec3.Max));
        Extent = Math.Max(span.X, span.Y);
    }

    /// <summary>The width or the height of the ground, whichever is more.</summary>
    public double Extent { get; }

    /// <summary>A point this close to another or to a line is meant to be on it: 1 mm, less in a specimen.</summary>
    public double Tolerance => Math.Min(0.001, Extent / 1000);

    /// <summary>Too far apart to join but too close to be meant: 2 cm, which two decimals can leave.</summary>
    public double Hairline => 20 * Tolerance;

    public Vec3 ToLocal(Vec3 point) => new((double)((decimal)point.X - left), (double)((decimal)point.Y - bottom));

    public Vec3 ToWorld(Vec3 local) => new((double)((decimal)local.X + left), (double)((decimal)local.Y + bottom));

    public string Describe(Vec3 local) => ToWorld(local).Describe(2);
}
