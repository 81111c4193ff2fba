using static FemLoess.Meshes.Triangulation;

namespace FemLoess.Meshes;

/// <summary>A part of the plane that no line of the drawing divides.</summary>
internal sealed class Patch(Dictionary<Stroke, int> windings)
{
    /// <summary>How many times each polygon goes round it, for those that do: once, unless it crosses itself.</summary>
    public Dictionary<Stroke, int> Windings { get; } = windings;

    public double Area { get; set; }

    /// <summary>A point well inside it, for messages.</summary>
    public Vec3 Place { get; set; }

    /// <summary>The innermost polygon around it; null where there is no ground.</summary>
    public Stroke? Owner { get; set; }
}

/// <summary>
/// Which polygon owns which triangle. This is found by counting the outlines crossed on the way in from outside, not
/// by testing points, so it holds for a layer of any thinness.
/// </summary>
internal sealed class Layout
{
    private readonly Dictionary<Stroke, double> signedAreas;
    private readonly Patch?[] patchOfTriangle;

    /// <summary>Also gives each triangle its owner's index as its region.</summary>
    public Layout(Drawing drawing, Triangulation triangles)
    {
        signedAreas = drawing.Regions.ToDictionary(region => region, drawing.SignedAreaOf);
        patchOfTriangle = new Patch[triangles.TriangleCount];

        int outside = Enumerable.Range(0, 3 * triangles.TriangleCount).First(edge => triangles.Twin(edge) == None);
        Fill(triangles, outside, new Patch([]));
        while (Shores.TryDequeue(out int shore))
        {
            if (patchOfTriangle[triangles.Twin(shore) / 3] is not null)
                continue;
            Line line = drawing.Lines[triangles.LineOf(shore)];
            int leftwards = triangles.From(shore) == line.From ? -1 : 1;
            Fill(triangles, triangles.Twin(shore), new Patch(Beyond(line, leftwards, PatchOf(shore).Windings)));
        }

        foreach (Patch patch in Patches)
            patch.Owner = patch.Windings.Keys.MinBy(AreaOf);
        for (int edge = 0; edge < 3 * triangles.TriangleCount; edge += 3)
            triangles.SetRegion(edge, PatchOf(edge).Owner?.Index ?? None);

        Sides = [.. drawing.Lines.Select(line => triangles.Find(line.From, line.To))
            .Select(edge => (PatchOf(edge), PatchOf(triangles.Twin(edge))))];
        CoarsestSize = drawing.Regions.Max(region => region.Size);
    }

    /// <summary>The first is the open air around the drawing.</summary>
    public List<Patch> Patches { get; } = [];

    /// <summary>What lies on either side of each line of the drawing.</summary>
    public (Patch Left, Patch Right)[] Sides { get; }

    public double CoarsestSize { get; }

    /// <summary>Fixed edges that have been reached from one side.</summary>
    private Queue<int> Shores { get; } = [];

    /// <summary>The area inside a polygon after snapping, with whatever is cut out of it.</summary>
    public double AreaOf(Stroke region) => Math.Abs(signedAreas[region]);

    public double AreaOwnedBy(Stroke stroke) => Patches.Where(patch => patch.Owner == stroke).Sum(patch => patch.Area);

    private Patch PatchOf(int edge) => patchOfTriangle[edge / 3]!;

    /// <summary>The windings after crossing a line to its left (1) or its right (−1).</summary>
    private Dictionary<Stroke, int> Beyond(Line line, int leftwards, Dictionary<Stroke, int> before)
    {
        var after = new Dictionary<Stroke, int>(before);
        foreach ((Stroke region, int direction) in line.Uses.Where(use => use.Stroke.IsRegion))
        {
            int inwards = leftwards * (signedAreas[region] < 0 ? -direction : direction);
            after[region] = after.GetValueOrDefault(region) + inwards;
        }
        return after.Where(winding => winding.Value != 0).ToDictionary();
    }

    private void Fill(Triangulation triangles, int start, Patch patch)
    {
        Patches.Add(patch);
        double largest = 0;
        var pending = new Stack<int>([start]);
        while (pending.TryPop(out int edge))
        {
            if (patchOfTriangle[edge / 3] is not null)
                continue;
            patchOfTriangle[edge / 3] = patch;
            (Vec3 a, Vec3 b, Vec3 c) = triangles.Corners(edge);
            double area = Plane.Area(a, b, c);
            patch.Area += area;
            if (area > largest)
                (largest, patch.Place) = (area, (a + b + c) / 3);

            foreach (int side in (ReadOnlySpan<int>)[edge, Next(edge), Previous(edge)])
            {
                if (triangles.IsFixed(side))
                    Shores.Enqueue(side);
                else if (triangles.Twin(side) != None)
                    pending.Push(triangles.Twin(side));
            }
        }
    }
}
