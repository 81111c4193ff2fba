namespace FemLoess.Meshes;

/// <summary>The size wanted at each point: its region's, or less within reach of something finer.</summary>
internal sealed class SizeField
{
    /// <summary>How much the size may grow in a unit of distance.</summary>
    public const double Growth = 0.25;

    private readonly double[] regionSizes;
    private readonly Cluster? sources;

    public SizeField(Drawing drawing, Layout layout)
    {
        regionSizes = [.. drawing.Regions.Select(region => region.Size)];
        Finest = drawing.Strokes.Min(stroke => stroke.Size);

        IEnumerable<Source> lines = drawing.Lines.Zip(layout.Sides, (line, sides) => new Source(
            drawing.Vertices[line.From],
            drawing.Vertices[line.To],
            line.Uses.Select(use => use.Stroke).Where(stroke => !stroke.IsRegion)
                .Append(sides.Left.Owner).Append(sides.Right.Owner).Min(stroke => stroke?.Size ?? double.MaxValue)));
        IEnumerable<Source> points =
            from boundary in drawing.Boundaries
            let point = drawing.Vertices[drawing.PathOf(boundary)[0]]
            select new Source(point, point, boundary.Size);
        Source[] finer = [.. lines.Concat(points).Where(source => source.Size < layout.CoarsestSize)];
        sources = finer.Length == 0 ? null : new Cluster(finer);
    }

    public double Finest { get; }

    public double At(Vec3 point, int region) => sources?.Limit(point, regionSizes[region]) ?? regionSizes[region];

    private readonly record struct Source(Vec3 From, Vec3 To, double Size);

    /// <summary>A tree of boxes, so that a point needn't be measured against every line of a digitised layer.</summary>
    private sealed class Cluster
    {
        private readonly Vec3 min, max;
        private readonly Source finest;
        private readonly (Cluster Low, Cluster High)? halves;

        public Cluster(Source[] sources)
        {
            min = sources.Select(s => Vec3.Min(s.From, s.To)).Aggregate(Vec3.Min);
            max = sources.Select(s => Vec3.Max(s.From, s.To)).Aggregate(Vec3.Max);
            finest = sources.MinBy(source => source.Size);
            if (sources.Length == 1)
                return;
            int axis = max.X - min.X > max.Y - min.Y ? 0 : 1, half = sources.Length / 2;
            Source[] sorted = [.. sources.OrderBy(source => (source.From + source.To)[axis])];
            halves = (new Cluster(sorted[..half]), new Cluster(sorted[half..]));
        }

        /// <summary>The smaller of a size and what these sources allow at a point.</summary>
        public double Limit(Vec3 point, double size)
        {
            if (halves is not var (low, high))
                return Math.Min(size, finest.Size + Growth * Plane.Distance(finest.From, finest.To, point));
            if (LowerBound(point) >= size)
                return size;
            return low.LowerBound(point) < high.LowerBound(point)
                ? high.Limit(point, low.Limit(point, size))
                : low.Limit(point, high.Limit(point, size));
        }

        private double LowerBound(Vec3 point) =>
            finest.Size + Growth * (point - Vec3.Max(min, Vec3.Min(max, point))).Length;
    }
}
