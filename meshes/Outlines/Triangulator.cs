using static FemLoess.Meshes.Triangulation;

namespace FemLoess.Meshes;

/// <summary>Triangulates the vertices of a drawing so that each of its lines is an edge.</summary>
internal static class Triangulator
{
    public static Triangulation Of(Drawing drawing)
    {
        var triangles = new Triangulation(drawing.Vertices);
        int edge = 0;
        for (int vertex = 0; vertex < drawing.Vertices.Count; vertex++)
        {
            edge = Locate(triangles, drawing.Vertices[vertex], edge);
            triangles.Insert(vertex, edge);
        }
        foreach ((int i, Line line) in drawing.Lines.Index())
        {
            ClearWay(triangles, line.From, line.To);
            triangles.Fix(triangles.Find(line.From, line.To), i);
        }
        triangles.RestoreDelaunay();
        return triangles;
    }

    /// <summary>Walks to the triangle that holds a point. In a Delaunay triangulation this can't circle.</summary>
    private static int Locate(Triangulation triangles, Vec3 point, int edge)
    {
        for (int sidesPassed = 0; sidesPassed < 3; edge = Next(edge))
        {
            (Vec3 a, Vec3 b, _) = triangles.Corners(edge);
            (edge, sidesPassed) = Plane.Side(a, b, point) < 0 ? (triangles.Twin(edge), 1) : (edge, sidesPassed + 1);
        }
        return edge;
    }

    /// <summary>Flips away the edges that cross a line. At least one of them can always be flipped.</summary>
    private static void ClearWay(Triangulation triangles, int from, int to)
    {
        List<Vec3> points = triangles.Points;
        var blocking = new Queue<(int From, int To)>(EdgesAcross(triangles, from, to));
        while (blocking.TryDequeue(out (int From, int To) ends))
        {
            // The higher end may be one of the four outer vertices, which have no full fan to search.
            int edge = triangles.Find(Math.Min(ends.From, ends.To), Math.Max(ends.From, ends.To));
            int left = triangles.Apex(edge), right = triangles.Apex(triangles.Twin(edge));
            bool isConvex = Plane.Cross(points[ends.From], points[ends.To], points[left], points[right]);
            if (!isConvex)
            {
                blocking.Enqueue(ends);
                continue;
            }
            triangles.Flip(edge);
            if (Plane.Cross(points[from], points[to], points[left], points[right]))
                blocking.Enqueue((left, right));
        }
    }

    private static IEnumerable<(int From, int To)> EdgesAcross(Triangulation triangles, int from, int to)
    {
        bool Crosses(int edge) => Plane.Cross(
            triangles.Points[from], triangles.Points[to], triangles.Corners(edge).A, triangles.Corners(edge).B);

        int across = None;
        foreach (int spoke in triangles.Around(from))
            across = Crosses(Next(spoke)) ? Next(spoke) : across;
        while (across != None)
        {
            yield return (triangles.From(across), triangles.To(across));
            int twin = triangles.Twin(across);
            across = triangles.Apex(twin) == to ? None : Crosses(Next(twin)) ? Next(twin) : Previous(twin);
        }
    }
}
