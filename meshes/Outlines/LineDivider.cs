using static FemLoess.Meshes.Triangulation;

namespace FemLoess.Meshes;

/// <summary>
/// Puts vertices on the lines of the drawing. Across a thin layer or a pinch-out each gets a partner straight opposite,
/// so the triangles there are right-angled needles, which are accurate, and never have an angle near 180°.
/// </summary>
internal sealed class LineDivider(Triangulation triangles, SizeField sizes, double shortest)
{
    /// <summary>A point crowds an edge when it sees it under more than 120°.</summary>
    public const double CrowdingCosine = -0.5;

    /// <summary>A line up to this many sizes longer than a whole number of them is not given another edge.</summary>
    private const double Stretch = 0.25;

    /// <summary>Divides every line into edges of the size wanted along it.</summary>
    public void DivideAll(Drawing drawing)
    {
        for (int vertex = 0; vertex < drawing.Vertices.Count; vertex++)
            Mirror(vertex);

        // An edge that a partner splits during one sweep is met as two in the next.
        for (int count = 0; count != triangles.Points.Count;)
        {
            count = triangles.Points.Count;
            var pieces = Enumerable.Range(0, 3 * triangles.TriangleCount)
                .Where(edge => triangles.IsFixed(edge) && triangles.RegionOf(edge) != None)
                .OrderBy(triangles.LineOf)
                .Select(edge => (triangles.From(edge), triangles.To(edge)))
                .ToList();
            foreach ((int from, int to) in pieces)
                Divide(from, to);
        }
    }

    /// <summary>Splits a fixed edge at a fraction of its length, unless a piece would be too short.</summary>
    public bool TrySplit(int edge, double fraction)
    {
        if (!SplitAlone(edge, fraction))
            return false;
        Mirror(triangles.Points.Count - 1);
        return true;
    }

    private bool SplitAlone(int edge, double fraction)
    {
        (Vec3 a, Vec3 b, _) = triangles.Corners(edge);
        if (Math.Min(fraction, 1 - fraction) * (b - a).Length < shortest)
            return false;
        triangles.Split(edge, triangles.AddVertex(Plane.Between(a, b, fraction)));
        return true;
    }

    /// <summary>Gives partners to a vertex, and to those in turn through a stack of thin layers.</summary>
    private void Mirror(int vertex)
    {
        int firstPartner = triangles.Points.Count;
        while (AddPartner(vertex))
        {
        }
        for (int partner = firstPartner; partner < triangles.Points.Count; partner++)
        {
            while (AddPartner(partner))
            {
            }
        }
    }

    private bool AddPartner(int vertex)
    {
        foreach (int spoke in triangles.Around(vertex))
        {
            int facing = Next(spoke), region = triangles.RegionOf(spoke);
            if (region == None || !triangles.IsFixed(facing))
                continue;
            (Vec3 a, Vec3 b, Vec3 apex) = triangles.Corners(facing);
            if (Plane.Cosine(apex, a, b) < CrowdingCosine
                && Plane.Distance(a, b, apex) < sizes.At(apex, region) / 2
                && SplitAlone(facing, Plane.Along(a, b, apex)))
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>Splits at the middlemost of the points that divide an edge evenly, then each half.</summary>
    private void Divide(int from, int to)
    {
        int edge = triangles.Find(from, to);
        if (edge == None || !triangles.IsFixed(edge))
            return;
        List<(double Fraction, double Sizes)> marks = MeasureInSizes(edge);
        double total = marks[^1].Sizes, count = Math.Ceiling(total - Stretch - 1e-9);
        if (count < 2)
            return;

        double wanted = Math.Floor(count / 2) / count * total;
        int after = marks.FindIndex(mark => mark.Sizes >= wanted), middle = triangles.Points.Count;
        double share = (wanted - marks[after - 1].Sizes) / (marks[after].Sizes - marks[after - 1].Sizes);
        if (!TrySplit(edge, double.Lerp(marks[after - 1].Fraction, marks[after].Fraction, share)))
            return;
        Divide(from, middle);
        Divide(middle, to);
    }

    /// <summary>The running integral of ds / size along an edge, in steps of half a size.</summary>
    private List<(double Fraction, double Sizes)> MeasureInSizes(int edge)
    {
        (Vec3 a, Vec3 b, _) = triangles.Corners(edge);
        double length = (b - a).Length;
        double SizeAt(double fraction) => sizes.At(Plane.Between(a, b, fraction), triangles.RegionOf(edge)) / length;

        List<(double Fraction, double Sizes)> marks = [(0, 0)];
        while (marks[^1].Fraction < 1)
        {
            (double start, double sum) = marks[^1];
            double end = Math.Min(1, start + SizeAt(start) / 2);
            marks.Add((end, sum + (end - start) / SizeAt((start + end) / 2)));
        }
        return marks;
    }
}
